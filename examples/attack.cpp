// A toy algebraic attack. A cipher of the MiMC kind works in the 254-bit field of many
// zero-knowledge proofs. One known pair of texts gives equations, and their solutions hold the key.

#include <polyalg/solve.hpp>

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <vector>

using namespace polyalg;

namespace {

constexpr std::size_t rounds = 4;

/// The same code encrypts numbers and writes equations.
Polynomial<BigPrimeField> encrypt_round(const Polynomial<BigPrimeField>& state,
                                        const Polynomial<BigPrimeField>& key, std::size_t round) {
  return pow(state + key + (1000003 * round + 7), 5);
}

}  // namespace

int main() {
  const BigPrimeField field(
      mpz_class("21888242871839275222246405745257275088548364400416034343698204186575808495617"));
  const Ring ring(field, numbered_names("x", rounds + 1));
  const mpz_class secret("31415926535897932384626433832795028841971693993751058209749445923078164");
  const auto plaintext = ring.constant(42);
  auto ciphertext = plaintext;
  for (std::size_t i = 0; i < rounds; ++i)
    ciphertext = encrypt_round(ciphertext, ring.constant(secret), i);

  // The unknowns are the state after each round, and the key.
  const auto key = ring.variable(rounds);
  std::vector<Polynomial<BigPrimeField>> equations{ring.variable(rounds - 1) - ciphertext};
  for (std::size_t i = 0; i < rounds; ++i)
    equations.push_back(ring.variable(i) -
                        encrypt_round(i == 0 ? plaintext : ring.variable(i - 1), key, i));

  const Ideal system(ring, equations);
  const auto candidates = solutions(system);
  std::cout << count_solutions(system).degree.get_str()
            << " solutions, of which these keys lie in the field:\n";
  for (const auto& point : candidates)
    std::cout << point.back().get_str() << (point.back() == secret ? "  <- planted\n" : "\n");
  return std::ranges::any_of(candidates, [&](const auto& point) { return point.back() == secret; })
             ? 0
             : 1;
}
