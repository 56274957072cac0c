//===- HotInstances.cpp - Which instances a profile wants copied ----------===//

#include "lib/Strategies/Auto/HotInstances.h"

#include "lib/Support/Locations.h"

using namespace mlir;
using namespace mlir::fgg;

/// `main.List[int].Map[[]T]` becomes `main.List.Map`.
static std::string dropTypeArgs(StringRef name) {
  std::string plain;
  unsigned depth = 0;
  for (char c : name) {
    depth += c == '[';
    if (!depth)
      plain += c;
    depth -= c == ']' && depth;
  }
  return plain;
}

HotInstances::HotInstances(const Program &program, const Counts &profile,
                           ArrayRef<Candidate> candidates, uint64_t budget)
    : program(&program) {
  llvm::StringMap<const Candidate *> byName;
  for (const Candidate &candidate : candidates)
    byName[dropTypeArgs(getGenericName(program, *candidate.function))] =
        &candidate;

  struct Offer {
    const FuncDecl *function;
    StringRef name;
    bool isAll;
    uint64_t cost;
    double gain;
  };
  SmallVector<Offer, 0> offers;
  DenseSet<const Candidate *> withInstances;
  auto isWhole = [&](const Candidate &candidate, StringRef name) {
    return name == getGenericName(program, *candidate.function) ||
           name.ends_with("[...]") || !name.contains('[');
  };
  for (const auto &[name, tally] : profile.instances)
    if (const Candidate *candidate = byName.lookup(dropTypeArgs(name));
        candidate && !isWhole(*candidate, name))
      withInstances.insert(candidate);
  for (const auto &[name, tally] : profile.instances) {
    const Candidate *candidate = byName.lookup(dropTypeArgs(name));
    // Beside instances, the declaration's name stands only for their entries.
    bool isAll = candidate && isWhole(*candidate, name);
    if (!candidate || !tally[Event::Operations] ||
        (isAll && withInstances.contains(candidate)))
      continue;
    uint64_t cost = llvm::SaturatingMultiply<uint64_t>(
        candidate->size, isAll ? candidate->instances : 1);
    offers.push_back({candidate->function, name, isAll, cost,
                      double(tally[Event::Operations]) / double(cost)});
  }

  llvm::sort(offers, [](const Offer &lhs, const Offer &rhs) {
    return std::pair(rhs.gain, lhs.name) < std::pair(lhs.gain, rhs.name);
  });
  for (const Offer &offer : offers) {
    if (offer.cost > budget)
      continue;
    budget -= offer.cost;
    chosen[offer.function].insert(offer.isAll ? "" : offer.name);
  }
}

bool HotInstances::contains(const FuncDecl &function,
                            ArrayRef<Type> args) const {
  auto names = chosen.find(&function);
  return names != chosen.end() &&
         (names->second.contains("") ||
          names->second.contains(getInstanceName(*program, function, args)));
}
