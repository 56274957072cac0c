//===- TypeFlow.h - Which types reach which type parameters ---------------===//
//
// A graph whose nodes are positions, built from the code that can run. Passing
// `[]T` for the parameter `U` gives `U` the origin `[]T`, and an edge from `T`
// that grows. Passing `T` itself gives an edge along which origins flow.
//
//   func f[T any]() { g[[]T]() }       f.T --[]T--> g.U
//   func g[U any]() { f[U]() }         g.U ---U---> f.T
//
// The graph is polynomial in the program even when its instances are not. See
// Lutze, Schuster and Brachthäuser, "The Simple Essence of Monomorphization".
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_TYPEFLOW_H
#define FGG_LIB_ANALYSIS_TYPEFLOW_H

#include "lib/Analysis/Positions.h"
#include "lib/Analysis/TextMethods.h"
#include "llvm/ADT/SetVector.h"

namespace mlir::fgg {

struct FlowNode;

struct FlowEdge {
  enum class Kind : uint8_t {
    /// Each instance of `from` makes one of `to`.
    Instantiates,
    /// A method that is called through an interface has an instance only where
    /// both a value of its receiver's type and a call with its signature exist.
    /// Either kind of edge alone bounds its instances.
    ViaReceiver,
    ViaSignature,
    /// Makes no instance, but the two must agree on how values are laid out.
    Layout,
  };

  FlowNode *from, *to;
  Kind kind;
  /// What is passed. It mentions the parameter of `from`.
  Type arg;
  /// The arguments for all parameters of the declaration of `to`, if known.
  TupleType allArgs;
  Location loc;
  /// How `arg` spells the parameter of `from`.
  ParamType param;
  /// The edges for all the parameters in `arg` form a ring.
  const FlowEdge *sibling;

  bool grows() const { return !isa<ParamType>(arg); }
};

struct FlowNode {
  enum class Kind : uint8_t {
    TypeParam,
    FuncParam,
    /// An own parameter of the interface methods of one name.
    SelectorParam,
    /// A type's parameter, in the instances that interfaces may hold.
    DynamicParam,
    /// A component of a built-in type constructor.
    Component,
    /// A receiver's parameter, in all methods of one name and signature. It
    /// only relays `ViaSignature` edges, so that there are not calls times
    /// methods.
    Relay,
  };

  Kind kind;
  Position position;
  /// The declaration, for the kinds that have one.
  const TypeDecl *type = nullptr;
  const FuncDecl *func = nullptr;
  /// The types that arrive here, as they are written where they set out.
  llvm::SmallSetVector<Type, 4> origins;
  SmallVector<const FlowEdge *, 2> in, out;
  /// Whether a type without parameters starts instances here.
  bool isSeeded = false;
  /// Whether this is a receiver's parameter that its method's signature shows.
  bool isInSignature = false;

  unsigned getIndex() const { return std::get<2>(position); }
  /// These are for the kinds that have a declaration.
  Operation *getDeclaration() const { return func ? func->op : type->op; }
  ArrayRef<TypeParam> getParams() const {
    return func ? func->params : type->params;
  }
};

/// One place that gives a generic declaration its type arguments. A declaration
/// is named by the node of its first parameter.
struct Instantiation {
  /// Null if the arguments mention no parameter.
  const FlowNode *user;
  const FlowNode *used;
  /// Empty where a type brings its method.
  TupleType args;

  /// Whether the arguments are just the user's parameters, in order.
  bool passesParamsOn() const;
};

/// Which methods of a type count as code that can run.
enum class Reach : uint8_t {
  /// Those that a call can reach, going by its signature.
  Called,
  /// Those that a call names. Erasure can make different signatures the same.
  Named,
  All,
};

/// The methods that even an open module makes only where it calls them.
struct OnDemandMethods {
  DenseSet<const FuncDecl *> decls;
  /// Theirs, and those of such methods of interfaces.
  DenseSet<StringAttr> names;
};

class TypeFlow {
public:
  /// The generic declarations `extraRoots` count as code that can run.
  explicit TypeFlow(const Program &program, Reach reach = Reach::Called,
                    OnDemandMethods onDemand = {},
                    ArrayRef<Operation *> extraRoots = {});
  TypeFlow(const TypeFlow &) = delete;
  TypeFlow &operator=(const TypeFlow &) = delete;

  const Program &getProgram() const { return program; }
  Reach getReach() const { return reach; }
  const OnDemandMethods &getOnDemand() const { return onDemand; }

  /// Whether each instance of its receiver's type has `method`, called or not.
  bool comesWithType(const FuncDecl &method) const;

  /// Whether an interface has `method` whether it is called or not, as it must
  /// where other code can see it.
  bool isAlwaysListed(const fg::Method &method) const {
    return program.isOpen() && !isa<GenericType>(method.signature) &&
           !onDemand.names.contains(method.name);
  }

  /// Where execution starts: `main` and the `init` functions, or in a module
  /// that is open or has no `main` every function that is not generic.
  ArrayRef<const FuncDecl *> getRoots() const { return roots; }

  const std::deque<FlowNode> &getNodes() const { return nodes; }

  ArrayRef<Instantiation> getInstantiations() const { return instantiations; }

  /// The named types that the reachable code mentions.
  ArrayRef<const TypeDecl *> getTypes() const { return types; }

  /// Null when no type arrives at `position`.
  const FlowNode *lookup(const Position &position) const {
    return nodesByPosition.lookup(position);
  }

private:
  friend class FlowBuilder;

  const Program &program;
  Reach reach;
  OnDemandMethods onDemand;
  SmallVector<const FuncDecl *> roots;
  SmallVector<const TypeDecl *> types;
  SmallVector<Instantiation> instantiations;
  std::deque<FlowNode> nodes;
  std::deque<FlowEdge> edges;
  DenseMap<Position, FlowNode *> nodesByPosition;
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_TYPEFLOW_H
