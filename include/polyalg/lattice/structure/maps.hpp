#pragma once

// Isotone maps and lattice homomorphisms.

#include <polyalg/core/engine.hpp>
#include <polyalg/lattice/order/poset.hpp>
#include <polyalg/lattice/structure/bounded_lattice.hpp>

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <vector>

namespace polyalg {

/// A function from the elements of `From` to those of `To`: posets, lattices or algebras.
template <class F, class From, class To>
concept ElementMap = std::convertible_to<std::invoke_result_t<F&, const typename From::Element&>,
                                         typename To::Element>;

namespace detail::poset {

template <class T>
Verdict<T> not_isotone(const T& a, const T& b) {
  return {"monotonicity", "a ≤ b to imply f(a) ≤ f(b)", {a, b}};
}

/// The position in `to` of each element's image.
template <class T, class U, class F>
std::vector<std::size_t> tabulate(const Poset<T>& from, const Poset<U>& to, F& f,
                                  const Control& control) {
  std::vector<std::size_t> image;
  for (const T& a : from.elements()) {
    check(control);
    const U value = f(a);
    if (!to.contains(value)) {
      throw InvalidArgument("the map takes " + element_text::of(a) + " to " +
                            element_text::of(value) + ", which is not an element of its target");
    }
    image.push_back(to.index_of(value));
  }
  return image;
}

/// A map that keeps the order along covers keeps it everywhere.
POLYALG_LAZY_ENGINE Finding check_isotone(const FiniteOrder& from, const FiniteOrder& to,
                                          const std::vector<std::size_t>& image,
                                          const Control& control);

}  // namespace detail::poset

/// Whether a ≤ b implies f(a) ≤ f(b). Throws `InvalidArgument` if an image is not in `to`.
template <PosetElement T, PosetElement U, ElementMap<Poset<T>, Poset<U>> F>
Verdict<T> is_isotone(const Poset<T>& from, const Poset<U>& to, F f, const Control& control = {}) {
  using namespace detail::poset;
  const std::vector<std::size_t> image = tabulate(from, to, f, control);
  return verdict_on(from.elements(),
                    check_isotone(Access::order(from), Access::order(to), image, control));
}

/// Whether f keeps the meet and the join of every pair. It need not keep bottom and top.
template <FiniteLattice L, BoundedLattice M, ElementMap<L, M> F>
Verdict<typename L::Element> is_lattice_homomorphism(const L& from, const M& to, F f,
                                                     const Control& control = {}) {
  using T = typename L::Element;
  using U = typename M::Element;
  const auto image_of = [&](const T& a) -> U { return f(a); };
  const std::vector<T>& elements = from.elements();
  detail::Pacer pacer(control);
  std::vector<U> images;
  for (const auto& b : elements) {
    images.push_back(image_of(b));
    for (std::size_t i = 0; i < images.size(); ++i) {
      pacer.tick(detail::poset::callback_work);
      const T& a = elements[i];
      if (image_of(from.meet(a, b)) != U(to.meet(images[i], images.back()))) {
        return {"preservation of meets", "f(a ∧ b) = f(a) ∧ f(b)", {a, b}};
      }
      if (image_of(from.join(a, b)) != U(to.join(images[i], images.back()))) {
        return {"preservation of joins", "f(a ∨ b) = f(a) ∨ f(b)", {a, b}};
      }
    }
  }
  return {};
}

}  // namespace polyalg

#ifndef POLYALG_COMPILED
#include <polyalg/lattice/structure/maps.ipp>
#endif
