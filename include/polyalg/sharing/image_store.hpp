#pragma once

#include <polyalg/modular/lift.hpp>
#include <polyalg/sharing/partners.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>

namespace polyalg::detail::sharing {

/// The images of one lift. It supplies those of the checkpoint and then those of the helpers, and
/// adds every new one to the checkpoint.
class ImageStore final : public ImageSupply {
 public:
  /// `model` is a whole image. `on_take` is called at each look for more, and may throw.
  ImageStore(Partners& partners, std::uint64_t key, const Image& model, FunctionRef<void()> on_take)
      : partners_(partners), key_(key), on_take_(on_take) {
    if (partners.journal != nullptr) stored_ = partners.journal->find(Kind::images, key);
    adopt(model);
  }

  /// Runs the loop.
  std::optional<Fractions> lift(Lifting task, PrimeSource& primes, ThreadPool& pool,
                                const Control& control) {
    const auto own = task.compute;
    const auto compute_and_keep = [&](const ImageRequest& request) { compute(own, request); };
    task.compute = compute_and_keep;
    if (!stored_.empty()) report(control, {.stage = "resume"});
    ClusterStatistics& statistics = partners_.statistics();
    const double counted = statistics.image_seconds + statistics.confirming_seconds;
    const Stopwatch watch(statistics.lifting_seconds);
    std::optional<Fractions> result = lift_images(std::move(task), *this, primes, pool, control);
    statistics.lifting_seconds -=
        statistics.image_seconds + statistics.confirming_seconds - counted;
    return result;
  }

  /// Stored images come in growing portions, so that recovered rows free their residues meanwhile.
  Array<Image> take(std::size_t first_row) override {
    on_take_();
    Array<Image> images;
    const std::size_t portion = next_ + 1 + next_ / 2;
    while (next_ < stored_.size() && (next_ < portion || images.empty()))
      read(partners_.journal->read(stored_[next_++]), first_row, images);
    if (!images.empty() || partners_.leader == nullptr) return images;
    for (const Record& record : partners_.leader->take_images(key_, rows_to_omit(first_row))) {
      partners_.keep(record);
      read(record, first_row, images);
    }
    partners_.statistics().received_images += images.size();
    return images;
  }

  [[nodiscard]] std::size_t machines() const override {
    return partners_.leader != nullptr ? partners_.leader->size : 1;
  }

 private:
  /// A checkpoint's images are whole, as a resumed run may recover rows at other times.
  [[nodiscard]] std::size_t rows_to_omit(std::size_t recovered) const {
    return partners_.journal != nullptr ? 0 : recovered;
  }

  void compute(FunctionRef<void(const ImageRequest&)> own, ImageRequest request) {
    request.first_row = rows_to_omit(request.first_row);
    std::unique_lock lock(mutex_);
    if (computing_++ == 0) watch_.emplace(partners_.statistics().image_seconds);
    lock.unlock();
    own(request);
    lock.lock();
    if (--computing_ == 0) watch_.reset();
    partners_.statistics().own_images += request.images.size();
    for (const Image& image : request.images) {
      if (image.prime != 0 && is_luckier(image)) adopt(image);
    }
    lock.unlock();
    if (partners_.journal == nullptr) return;
    RecordWriter record(Kind::images, key_);
    for (const Image& image : request.images) {
      if (image.prime != 0) record.image(image);
    }
    partners_.keep(record.take());
  }

  void read(const Record& record, std::size_t first_row, Array<Image>& images) {
    for (RecordReader reader(record); !reader.at_end();) {
      Image image = reader.image();
      if (is_luckier(image)) adopt(image);
      if (fits(image, first_row)) images.push_back(std::move(image));
    }
  }

  [[nodiscard]] bool is_luckier(const Image& image) const {
    return std::lexicographical_compare(luck_.begin(), luck_.end(), image.luck.begin(),
                                        image.luck.end());
  }

  void adopt(const Image& model) {
    luck_ = model.luck;
    lengths_.clear();
    for (const Array<std::uint32_t>& row : model.rows) lengths_.push_back(row.size());
  }

  /// An image can lack rows that are needed again after the lift has started afresh.
  [[nodiscard]] bool fits(const Image& image, std::size_t first_row) const {
    if (image.luck != luck_ || image.rows.size() != lengths_.size()) return false;
    for (std::size_t r = first_row; r < lengths_.size(); ++r) {
      if (image.rows[r].size() != lengths_[r]) return false;
    }
    return true;
  }

  Partners& partners_;
  std::uint64_t key_;
  FunctionRef<void()> on_take_;
  Array<std::uint64_t> stored_;  // Places in the checkpoint.
  std::size_t next_ = 0;
  std::mutex mutex_;  // Guards what follows while images are computed.
  Array<std::uint64_t> luck_;
  Array<std::size_t> lengths_;
  std::size_t computing_ = 0;
  std::optional<Stopwatch> watch_;
};

}  // namespace polyalg::detail::sharing
