#include "cli/options/version.hpp"

#include <boost/algorithm/string/split.hpp>
#include <charconv>

#include "cli/system/error.hpp"
#include "grammar/text/cursor.hpp"

namespace phpfqn {
namespace {

using Version = std::vector<unsigned>;

/// Stops before `.*`. Empty if there is no number.
Version take_version(scan::Cursor& c) {
    Version version;
    do {
        const std::string_view digits = c.take_while<is_digit>();
        if (std::from_chars(digits.data(), digits.data() + digits.size(), version.emplace_back()).ec != std::errc{}) {
            return {};
        }
    } while (!c.sees(".*") && c.take("."));
    return version;
}

/// Compares the first `count` numbers. One that is missing is zero.
std::strong_ordering compare(Version a, Version b, std::size_t count) {
    a.resize(count);
    b.resize(count);
    return a <=> b;
}

std::optional<bool> meets_condition(const Version& version, std::string_view condition) {
    static constexpr auto operators = words("==", "!=", "~=", ">=", "<=", ">", "<");
    scan::Cursor c = scan::cursor_over(condition);
    c.take_while<is_blank>();
    const auto* const found = std::ranges::find_if(operators, [&c](std::string_view each) { return c.take(each); });
    const std::string_view sign = found == operators.end() ? "==" : *found;
    c.take_while<is_blank>();
    const Version bound = take_version(c);
    const bool is_prefix = (sign == "==" || sign == "!=") && c.take(".*");
    c.take_while<is_blank>();
    if (!c.done() || bound.size() < (sign == "~=" ? 2 : 1)) {
        return std::nullopt;
    }
    const auto order = compare(version, bound, is_prefix ? bound.size() : std::max(version.size(), bound.size()));
    if (sign == "~=") {
        return std::is_gteq(order) && std::is_eq(compare(version, bound, bound.size() - 1));
    }
    if (sign == "!=") {
        return std::is_neq(order);
    }
    return std::is_eq(order) ? has(sign, '=') : has(sign, std::is_lt(order) ? '<' : '>');
}

}  // namespace

std::string_view program_version() { return PHPFQN_VERSION; }

bool meets(std::string_view version, std::string_view conditions) {
    scan::Cursor c = scan::cursor_over(version);
    const Version numbers = take_version(c);
    std::vector<std::string> each;
    boost::split(each, conditions, [](char byte) { return byte == ','; });
    bool are_all_met = true;
    for (const std::string& condition : each) {
        const std::optional<bool> is_met = meets_condition(numbers, condition);
        if (!is_met) {
            throw Error(fmt::format("'{}' is not a range of versions, such as '>=0.2', '==0.2.*' or '>=0.2, <0.4'",
                                    conditions));
        }
        are_all_met = are_all_met && *is_met;
    }
    return are_all_met;
}

}  // namespace phpfqn
