// Stands in for glibc's header, and makes int64_t a long long, as it is on macOS.
#pragma once

#include <bits/types.h>

typedef __int8_t int8_t;
typedef __int16_t int16_t;
typedef __int32_t int32_t;
typedef signed long long int64_t;
