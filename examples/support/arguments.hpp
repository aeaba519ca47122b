#pragma once

// Command-line options, their values, and the help text.

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <initializer_list>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace examples {

/// The command line is wrong.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn]] inline void refuse_value(const std::string& wanted, std::string_view text) {
  throw UsageError("expected " + wanted + ", found '" + std::string(text) + "'");
}

/// A whole number from `least` to `most`.
inline std::uint64_t to_count(std::string_view text, std::uint64_t least = 0,
                              std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) {
  std::uint64_t value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (fault != std::errc{} || end != text.data() + text.size() || value < least || value > most) {
    refuse_value("a whole number from " + std::to_string(least) + " to " + std::to_string(most),
                 text);
  }
  return value;
}

/// A number such as `2.5` that is not negative, or else -1.
inline double to_amount(const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  const bool plain = text.find_first_not_of("0123456789.eE+-") == std::string::npos;
  return plain && !text.empty() && *end == '\0' && value >= 0 ? value : -1;
}

/// Bytes, from a size such as `4096`, `500M` or `1.5GiB`. Each unit is 1024 of the one before.
inline std::size_t to_bytes(const std::string& text) {
  std::string number = text;
  for (char& c : number) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  if (number.ends_with('B')) number.resize(number.size() - (number.ends_with("IB") ? 2 : 1));
  const std::size_t unit = number.empty() ? 4 : std::string_view("KMGT").find(number.back());
  if (unit < 4) number.pop_back();
  const double bytes =
      std::ldexp(to_amount(number), unit < 4 ? 10 * static_cast<int>(unit + 1) : 0);
  if (bytes < 1 || bytes >= 1e19) refuse_value("a size such as 500M or 2G", text);
  return static_cast<std::size_t>(bytes);
}

/// The value that `text` names: `to_choice<Shape>(text, {{"round", Shape::round}, ...})`.
template <class T>
T to_choice(std::string_view text, std::initializer_list<std::pair<std::string_view, T>> choices) {
  std::string names;
  for (const auto& [name, value] : choices) {
    if (name == text) return value;
    names.append(names.empty() ? "one of " : ", ").append(name);
  }
  refuse_value(names, text);
}

/// The options of a program.
class Arguments {
 public:
  using Setter = std::function<void(const std::string&)>;

  /// Declares `name VALUE` or `name=VALUE`. `set` may throw `UsageError`.
  void option(std::string name, std::string value_name, std::string help, Setter set) {
    options_.push_back({std::move(name), std::move(value_name), std::move(help), std::move(set)});
  }

  /// Declares an option without a value, which sets `given`.
  void flag(std::string name, std::string help, bool& given) {
    option(std::move(name), "", std::move(help), [&given](const std::string&) { given = true; });
  }

 protected:
  /// Applies the options and returns the other arguments, among which may be `-` or `-x+1`.
  [[nodiscard]] std::vector<std::string> parse(int argc, const char* const* argv) const {
    std::vector<std::string> operands;
    for (int i = 1; i < argc; ++i) {
      const std::string argument = argv[i];
      if (argument == "--") {
        operands.insert(operands.end(), argv + i + 1, argv + argc);
        break;
      }
      const bool is_long = argument.starts_with("--");
      const std::size_t equals = is_long ? argument.find('=') : std::string::npos;
      const std::string name = argument.substr(0, equals);
      const auto option = std::find_if(options_.begin(), options_.end(),
                                       [&](const Option& known) { return known.name == name; });
      if (option == options_.end()) {
        if (is_long) throw UsageError("unknown option '" + name + "'");
        operands.push_back(argument);
      } else if (equals != std::string::npos) {
        if (option->value_name.empty()) throw UsageError(name + " takes no value");
        apply(*option, argument.substr(equals + 1));
      } else if (option->value_name.empty()) {
        apply(*option, "");
      } else {
        if (++i == argc) throw UsageError(name + " needs a value: " + option->value_name);
        apply(*option, argv[i]);
      }
    }
    return operands;
  }

  /// A line or two for each option.
  [[nodiscard]] std::string describe() const {
    constexpr std::size_t margin = 26;
    std::string text;
    for (const Option& option : options_) {
      std::string line = "  " + option.name + ' ' + option.value_name;
      if (line.size() + 2 > margin) text += std::exchange(line, "") + '\n';
      line.resize(margin, ' ');
      for (const char c : option.help) line.append(1, c).append(c == '\n' ? margin : 0, ' ');
      text += line + '\n';
    }
    return text;
  }

 private:
  struct Option {
    std::string name;
    std::string value_name;
    std::string help;
    Setter set;
  };

  static void apply(const Option& option, const std::string& value) {
    try {
      option.set(value);
    } catch (const UsageError& error) {
      throw UsageError(option.name + ": " + error.what());
    }
  }

  std::vector<Option> options_;
};

}  // namespace examples
