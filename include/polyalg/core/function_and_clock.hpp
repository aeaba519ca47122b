#pragma once

// `std::function` and `std::chrono`'s durations and clocks. libstdc++ offers them without the
// searchers and the calendar, which would add a tenth to the time of compiling any file.

#include <cstddef>

#if defined(__GLIBCXX__) && __has_include(<bits/std_function.h>) && __has_include(<bits/chrono.h>)
#include <bits/chrono.h>
#include <bits/std_function.h>
#else
#include <chrono>
#include <functional>
#endif
