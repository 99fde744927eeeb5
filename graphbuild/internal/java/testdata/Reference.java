import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.*;
import javax.tools.*;

/**
 * Prints what javac makes of some sources, as lines of KIND FROM TO, with the ids of apigraph.
 * The arguments are folders and jars, then "--" and options for javac.
 */
public class Reference extends TreePathScanner<Void, Element> {
  private final Trees trees;
  private final Elements elements;
  private final Map<Element, String> written = new HashMap<>();
  private final List<Fact> facts = new ArrayList<>();

  private record Fact(String kind, Element from, Element to) {}

  private Reference(JavacTask task) {
    trees = Trees.instance(task);
    elements = task.getElements();
  }

  public static void main(String[] arguments) throws Exception {
    List<String> args = List.of(arguments);
    List<Path> paths = new ArrayList<>();
    for (String name : args.subList(0, args.indexOf("--"))) {
      Path root = Path.of(name);
      try (var all = Files.walk(Files.isDirectory(root) ? root : FileSystems.newFileSystem(root).getPath("/"))) {
        all.filter(path -> path.toString().matches(".*(?<!module-info)\\.java")).sorted().forEach(paths::add);
      }
    }
    List<String> options = new ArrayList<>(args.subList(args.indexOf("--") + 1, args.size()));
    Collections.addAll(options, "-proc:none", "-Xmaxerrs", "1000000", "-XDshould-stop.ifError=FLOW");

    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    var sources = compiler.getStandardFileManager(diagnostics, null, StandardCharsets.UTF_8);
    var task = (JavacTask) compiler.getTask(null, sources, diagnostics, options, null, sources.getJavaFileObjectsFromPaths(paths));
    var units = task.parse();
    task.analyze();
    var reference = new Reference(task);
    for (var unit : units) {
      reference.scan(unit, null);
    }
    try (var out = new PrintWriter(System.out, false, StandardCharsets.UTF_8)) {
      reference.print(out);
      for (var diagnostic : diagnostics.getDiagnostics()) {
        if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
          out.println("error " + diagnostic.toString().lines().findFirst().orElse(""));
        }
      }
    }
  }

  private void print(PrintWriter out) {
    written.values().forEach(id -> out.println("nodes " + id + " -"));
    for (Fact fact : facts) {
      if (written.containsKey(fact.from) && written.containsKey(fact.to)) {
        out.println(fact.kind + " " + written.get(fact.from) + " " + written.get(fact.to));
      }
    }
  }

  private Element current() {
    return trees.getElement(getCurrentPath());
  }

  /** The trees that javac adds, such as default constructors, have no end in the text. */
  private boolean isWritten(Tree tree) {
    return trees.getSourcePositions().getEndPosition(getCurrentPath().getCompilationUnit(), tree) > 0;
  }

  /** Whether the current tree is a top-level class, or a member of a class that is a node. */
  private boolean isNode() {
    TreePath parent = getCurrentPath().getParentPath();
    return current() != null && switch (parent.getLeaf().getKind()) {
      case COMPILATION_UNIT -> true;
      case CLASS, INTERFACE, ENUM, RECORD, ANNOTATION_TYPE -> written.containsKey(trees.getElement(parent));
      default -> false;
    };
  }

  private void declare(Element element, String id) {
    written.put(element, id);
    facts.add(new Fact("member", element, element.getEnclosingElement()));
  }

  @Override
  public Void visitClass(ClassTree tree, Element caller) {
    if (!isNode()) {
      return super.visitClass(tree, caller);
    }
    var type = (TypeElement) current();
    declare(type, type.toString());
    if (tree.getExtendsClause() != null) {
      facts.add(new Fact("inherits", type, elementOf(type.getSuperclass())));
    }
    for (int i = 0; i < Math.min(tree.getImplementsClause().size(), type.getInterfaces().size()); i++) {
      facts.add(new Fact(type.getKind().isClass() ? "implements" : "inherits", type, elementOf(type.getInterfaces().get(i))));
    }
    return super.visitClass(tree, type);
  }

  @Override
  public Void visitVariable(VariableTree tree, Element caller) {
    if (isNode() && (current().getEnclosingElement().getKind() != ElementKind.RECORD || current().getModifiers().contains(Modifier.STATIC))) {
      declare(current(), written.get(current().getEnclosingElement()) + "#" + tree.getName());
      addMentions("holds", current(), current().asType());
    }
    return super.visitVariable(tree, caller);
  }

  @Override
  public Void visitMethod(MethodTree tree, Element caller) {
    if (!isNode() || !isWritten(tree)) {
      return super.visitMethod(tree, caller);
    }
    var method = (ExecutableElement) current();
    var owner = (TypeElement) method.getEnclosingElement();
    var id = new StringJoiner(",", written.get(owner) + "#" + tree.getName() + "(", ")");
    for (VariableTree parameter : tree.getParameters()) {
      id.add(plain(parameter.getType().toString()));
    }
    declare(method, id.toString());
    for (VariableElement parameter : method.getParameters()) {
      addMentions("param", method, parameter.asType());
    }
    addMentions("returns", method, method.getReturnType());
    addOverrides(method, owner, owner, new HashSet<>());
    return super.visitMethod(tree, method);
  }

  /** Leaves of a written type only its simple name and its dimensions. */
  private static String plain(String type) {
    return type.replace("...", "[]").replaceAll("@[\\w.]+(\\([^)]*\\))?|<.*>", "").replaceAll(".*\\.|\\s", "");
  }

  private void addOverrides(ExecutableElement method, TypeElement owner, TypeElement type, Set<Element> seen) {
    for (Element other : type.getEnclosedElements()) {
      if (other.getSimpleName().equals(method.getSimpleName()) && other instanceof ExecutableElement parent && elements.overrides(method, parent, owner)) {
        facts.add(new Fact("overrides", method, parent));
      }
    }
    List<TypeMirror> supertypes = new ArrayList<>(type.getInterfaces());
    supertypes.add(type.getKind().isInterface() ? elements.getTypeElement("java.lang.Object").asType() : type.getSuperclass());
    for (TypeMirror supertype : supertypes) {
      if (elementOf(supertype) instanceof TypeElement next && seen.add(next)) {
        addOverrides(method, owner, next, seen);
      }
    }
  }

  @Override
  public Void visitMethodInvocation(MethodInvocationTree tree, Element caller) {
    if (isWritten(tree) || leadsToBaseOfAnonymousClass()) {
      facts.add(new Fact("calls", caller, current()));
    }
    return super.visitMethodInvocation(tree, caller);
  }

  /** Whether the current call, which javac added, stands for the constructor that "new Base(...) {...}" names. */
  private boolean leadsToBaseOfAnonymousClass() {
    TreePath path = getCurrentPath();
    while (!(path.getLeaf() instanceof ClassTree)) {
      path = path.getParentPath();
    }
    return path.getParentPath().getLeaf() instanceof NewClassTree
        && trees.getElement(path) instanceof TypeElement type && type.getInterfaces().isEmpty();
  }

  @Override
  public Void visitNewClass(NewClassTree tree, Element caller) {
    facts.add(new Fact("calls", caller, current()));
    return super.visitNewClass(tree, caller);
  }

  @Override
  public Void visitMemberReference(MemberReferenceTree tree, Element caller) {
    facts.add(new Fact("calls", caller, current()));
    return super.visitMemberReference(tree, caller);
  }

  private static Element elementOf(TypeMirror type) {
    return type instanceof DeclaredType declared ? declared.asElement() : null;
  }

  private void addMentions(String kind, Element from, TypeMirror type) {
    switch (type == null ? TypeKind.NONE : type.getKind()) {
      case DECLARED -> {
        facts.add(new Fact(kind, from, elementOf(type)));
        ((DeclaredType) type).getTypeArguments().forEach(argument -> addMentions(kind, from, argument));
      }
      case ARRAY -> addMentions(kind, from, ((ArrayType) type).getComponentType());
      case WILDCARD -> {
        addMentions(kind, from, ((WildcardType) type).getExtendsBound());
        addMentions(kind, from, ((WildcardType) type).getSuperBound());
      }
      default -> {}
    }
  }
}
