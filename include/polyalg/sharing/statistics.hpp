#pragma once

#include <cstdint>

namespace polyalg {

/// Where rank 0's time went in a `Cluster::run`, and what the ranks sent.
struct ClusterStatistics {
  double seconds = 0;                 ///< The whole run.
  double image_seconds = 0;           ///< Computing images, which all ranks share.
  double confirming_seconds = 0;      ///< The runs that confirm bases, or waiting for rank 1's.
  double learning_seconds = 0;        ///< Traced runs and first images, which every rank repeats.
  double lifting_seconds = 0;         ///< Reconstruction and its checks, while the others compute.
  std::uint64_t own_images = 0;       ///< Images that rank 0 computed.
  std::uint64_t received_images = 0;  ///< Images that it took from the others.
  std::uint64_t bytes_sent = 0;       ///< By all ranks together.

  /// The time that more ranks cannot shorten.
  [[nodiscard]] double serial_seconds() const {
    return seconds - image_seconds - confirming_seconds;
  }
};

}  // namespace polyalg
