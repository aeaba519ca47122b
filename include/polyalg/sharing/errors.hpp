#pragma once

#include <polyalg/core/error.hpp>

namespace polyalg {

/// A file is no checkpoint, or one that is damaged, too new, in use or for another input. It is
/// left as it was.
class CheckpointError : public InvalidArgument {
 public:
  using InvalidArgument::InvalidArgument;
};

/// Another rank of a `Cluster` met an error. `what()` gives the rank and its message.
class RankFailed : public Interrupted {
 public:
  using Interrupted::Interrupted;
};

}  // namespace polyalg
