// Prints, for each Kotlin file that is named, the packages whose classes and top-level declarations its code uses, as the
// compiler resolves them. It uses the front end that goes on after errors, so a missing library is no obstacle.
// Usage: java -cp kotlin-compiler.jar KotlinNames.java FILE-LIST STDLIB-JAR

import com.intellij.openapi.util.Disposer;
import com.intellij.psi.util.PsiTreeUtil;
import java.io.File;
import java.nio.file.*;
import java.util.*;
import org.jetbrains.kotlin.cli.common.config.ContentRootsKt;
import org.jetbrains.kotlin.cli.common.messages.MessageCollector;
import org.jetbrains.kotlin.cli.jvm.compiler.*;
import org.jetbrains.kotlin.cli.jvm.config.JvmContentRootsKt;
import org.jetbrains.kotlin.config.*;
import org.jetbrains.kotlin.descriptors.*;
import org.jetbrains.kotlin.psi.*;
import org.jetbrains.kotlin.resolve.*;
import org.jetbrains.kotlin.resolve.calls.model.*;
import org.jetbrains.kotlin.types.error.ErrorUtils;

public class KotlinNames {
  static final Map<KtFile, Set<String>> PACKAGES = new LinkedHashMap<>();

  public static void main(String[] args) throws Exception {
    CompilerConfiguration settings = new CompilerConfiguration();
    settings.put(CommonConfigurationKeys.MODULE_NAME, "names");
    settings.put(CommonConfigurationKeys.MESSAGE_COLLECTOR_KEY, MessageCollector.Companion.getNONE());
    settings.put(JVMConfigurationKeys.JDK_HOME, new File(System.getProperty("java.home")));
    JvmContentRootsKt.addJvmClasspathRoot(settings, new File(args[1]));
    JvmContentRootsKt.configureJdkClasspathRoots(settings);
    for (String file : Files.readAllLines(Path.of(args[0]))) ContentRootsKt.addKotlinSourceRoot(settings, file);
    var environment = KotlinCoreEnvironment.createForProduction(Disposer.newDisposable(), settings, EnvironmentConfigFiles.JVM_CONFIG_FILES);
    List<KtFile> files = environment.getSourceFiles();
    BindingContext context = TopDownAnalyzerFacadeForJVM.analyzeFilesWithJavaIntegration(
        environment.getProject(), files, new NoScopeRecordCliBindingTrace(environment.getProject()), settings, environment::createPackagePartProvider)
        .getBindingContext();

    for (KtFile file : files) {
      PACKAGES.put(file, new TreeSet<>());
      for (KtSimpleNameExpression name : PsiTreeUtil.findChildrenOfType(file, KtSimpleNameExpression.class)) {
        DeclarationDescriptor target = context.get(BindingContext.REFERENCE_TARGET, name);
        if (target instanceof ConstructorDescriptor && !name.getText().matches("this|super")) target = target.getContainingDeclaration();
        boolean isImported = file.getImportDirectives().stream().anyMatch(line -> name.getReferencedNameAsName().equals(line.getImportedName()));
        boolean isClass = target instanceof ClassifierDescriptorWithTypeParameters && !name.getText().matches("this|super");
        if (isTopLevel(target) && !name.getText().matches("this|super") || (isClass || isImported) && !followsDot(name)) add(name, target);
      }
    }
    // Operators, loops and delegates call functions that the text does not name.
    for (var call : context.getSliceContents(BindingContext.RESOLVED_CALL).entrySet()) {
      CallableDescriptor target = call.getValue().getResultingDescriptor();
      if (target instanceof FunctionDescriptor && isTopLevel(target)) add(call.getKey().getCallElement(), target);
    }
    PACKAGES.forEach((file, used) -> System.out.println(file.getVirtualFilePath() + "\t" + file.getPackageFqName() + "\t" + String.join(" ", used)));
    System.exit(0);
  }

  static boolean isTopLevel(DeclarationDescriptor target) {
    return target != null && target.getContainingDeclaration() instanceof PackageFragmentDescriptor;
  }

  static boolean followsDot(KtSimpleNameExpression name) {
    var before = PsiTreeUtil.prevVisibleLeaf(name);
    return before != null && before.getText().matches("\\??\\.");
  }

  static void add(KtElement use, DeclarationDescriptor target) {
    if (target == null || ErrorUtils.isError(target) || PsiTreeUtil.getParentOfType(use, KtImportDirective.class, KtPackageDirective.class) != null) return;
    var holder = DescriptorUtils.getParentOfType(target, PackageFragmentDescriptor.class);
    if (holder != null && PACKAGES.containsKey(use.getContainingKtFile())) PACKAGES.get(use.getContainingKtFile()).add(holder.getFqName().asString());
  }
}
