//===- Helpers.cpp - The fixed functions of a random program --------------===//

#include "lib/RandomPrograms/Source/Writer.h"

namespace mlir::fgg::random_source::source {

/// Each makes an operation safe for an expression: it cannot panic, grow
/// without bound, or write to what others see.
static constexpr std::pair<StringRef, StringRef> kHelpers[] = {
    {"id", "func id[T any](x T) T { return x }"},
    {"zero", "func zero[T any]() (x T) { return }"},
    {"ref", "func ref[T any](x T) *T { return &x }"},
    {"rest", "func rest[T any](s []T) []T { return s[len(s)/2:] }"},
    {"clip", "func clip(s string) string { return s[:min(len(s), 8)] }"},
    {"push", R"(func push[T any](s []T, x T) []T {
	n := min(len(s), 3)
	return append(s[:n:n], x)
})"},
    {"at", R"(func at[T any](s []T, i int) (x T) {
	if len(s) > 0 {
		x = s[uint(i)%uint(len(s))]
	}
	return
})"},
    {"deref", R"(func deref[T any](p *T) (x T) {
	if p != nil {
		x = *p
	}
	return
})"},
    {"is", R"(func is[T any](x any) bool {
	_, holds := x.(T)
	return holds
})"},
    {"as", R"(func as[T any](x any) T {
	value, _ := x.(T)
	return value
})"},
    {"call", R"(var depth int

// A function in a variable may come to call itself.
func call[A, R any](f func(A) R, a A) (r R) {
	if f != nil && depth < 2 {
		depth++
		r = f(a)
		depth--
	}
	return
})"},
    {"try", R"(func try(f func()) {
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Println("panic:", fault)
		}
	}()
	f()
})"},
};

std::string Writer::helper(StringRef name) {
  return *usedHelpers.insert(name.str()).first;
}

void Writer::writeHelpers() {
  for (auto [name, text] : kHelpers)
    if (usedHelpers.contains(name.str()))
      program += concat({"\n", text.str(), "\n"});
}

} // namespace mlir::fgg::random_source::source
