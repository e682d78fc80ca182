// Prints, for each Java file that is named, the packages whose types or imported members its code names, as javac resolves them.
// A missing library is no obstacle: its names are left out. Usage: java JavaNames.java FILE-LIST

import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.nio.file.*;
import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.TypeKind;
import javax.tools.*;

public class JavaNames {
  public static void main(String[] args) throws Exception {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var sources = compiler.getStandardFileManager(null, null, null).getJavaFileObjectsFromStrings(Files.readAllLines(Path.of(args[0])));
    var options = List.of("-proc:none", "-XDshould-stop.ifError=FLOW", "-Xmaxerrs", "1000000");
    JavacTask task = (JavacTask) compiler.getTask(null, null, diagnostic -> {}, options, null, sources);
    Iterable<? extends CompilationUnitTree> units = task.parse();
    task.analyze();
    for (CompilationUnitTree unit : units) {
      Finder finder = new Finder(task, unit);
      finder.scan(unit, null);
      String own = unit.getPackageName() == null ? "" : unit.getPackageName().toString();
      System.out.println(unit.getSourceFile().getName() + "\t" + own + "\t" + String.join(" ", finder.packages));
    }
  }

  static class Finder extends TreePathScanner<Void, Void> {
    final Set<String> packages = new TreeSet<>();
    final JavacTask task;
    final Trees trees;
    final CompilationUnitTree unit;

    Finder(JavacTask task, CompilationUnitTree unit) {
      this.task = task;
      this.trees = Trees.instance(task);
      this.unit = unit;
    }

    @Override
    public Void visitImport(ImportTree node, Void nothing) {
      return null;
    }

    @Override
    public Void visitIdentifier(IdentifierTree node, Void nothing) {
      Element found = trees.getElement(getCurrentPath());
      if (found == null || !isWritten(node) || node.getName().contentEquals("this") || node.getName().contentEquals("super")) return null;
      if (found instanceof TypeElement || isImportedMember(found)) add(found);
      return null;
    }

    /** `a.b.C`, but not `C.Inner`. */
    @Override
    public Void visitMemberSelect(MemberSelectTree node, Void nothing) {
      Element found = trees.getElement(getCurrentPath());
      if (found instanceof TypeElement type && type.getNestingKind() == NestingKind.TOP_LEVEL && isWritten(node)) add(found);
      return super.visitMemberSelect(node, nothing);
    }

    /** The compiler writes the types of a lambda's parameters and of `var` into the tree. */
    boolean isWritten(Tree node) {
      return trees.getSourcePositions().getEndPosition(unit, node) >= 0;
    }

    /** A static member that no class around the use has, and that is no label of a switch over an enum. */
    boolean isImportedMember(Element member) {
      if (!member.getModifiers().contains(Modifier.STATIC)) return false;
      if (member.getKind() == ElementKind.ENUM_CONSTANT && getCurrentPath().getParentPath().getLeaf().getKind().name().contains("CASE")) return false;
      for (TreePath path = getCurrentPath(); path != null; path = path.getParentPath())
        if (path.getLeaf() instanceof ClassTree && trees.getElement(path) instanceof TypeElement around
            && task.getElements().getAllMembers(around).contains(member)) return false;
      return true;
    }

    void add(Element found) {
      if (found.asType().getKind() != TypeKind.ERROR) packages.add(task.getElements().getPackageOf(found).getQualifiedName().toString());
    }
  }
}
