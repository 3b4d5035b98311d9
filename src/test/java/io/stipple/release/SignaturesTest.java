package io.stipple.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a type before and after a change, and compares the two. */
class SignaturesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A { public void f() {} }          | class A {}                                  | void f()
          class A { protected void f() {} }       | class A { void f() {} }                     | protected void f()
          class A { public void f(int x) {} }     | class A { public void f(long x) {} }        | f(int)
          class A { public void f(int... x) {} }  | class A { public void f(int[] x) {} }       | f(int...)
          class A { public void f() {} }          | class A { public static void f() {} }       | public void f()
          class A { public void f() {} }          | class A { public final void f() {} }        | public void f()
          class A { public A() {} }               | class A { public A() throws Exception {} }  | new()
          interface A { Class<Long> f(); }        | interface A { Class<Byte> f(); }            | Class<java.lang.Long> f()
          class A<T> {}                           | class A<T extends Number> {}                | class <T
          class A {}                              | final class A {}                            | public class
          class A {}                              | abstract class A {}                         | public class
          interface A {} final class B implements A {} | sealed interface A {} final class B implements A {} | interface
          class A implements Cloneable {}         | class A {}                                  | is a java.lang.Cloneable
          interface A { int MOST = 1; }           | interface A { int MOST = 2; }               | MOST = 1
          enum A { X }                            | enum A { X, Y }                             | constants [X]
          interface A { void f(); }               | interface A { void f(); void g(); }         | methods [f()]
          interface A { void f(); }               | interface A extends Runnable { void f(); }  | methods [f()]
          sealed interface A { enum B implements A {} } | sealed interface A { enum B implements A {} enum C implements A {} } | permits exactly
          """)
  void aBreakingChangeIsReported(String before, String after, String lost) throws Exception {
    assertThat(broken(before, after)).anyMatch(line -> line.contains(lost));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class A {}                     | class A implements Cloneable { public void f() {} }
          class A { void f() {} }        | class A {}
          class A { public void f() {} } | class A extends B {} class B { public void f() {} }
          interface A { void f(); }      | interface A { void f(); default void g() {} }
          enum A { X }                   | enum A { X { void f() {} }; void f() {} }
          """)
  void aHarmlessChangePasses(String before, String after) throws Exception {
    assertThat(broken(before, after)).isEmpty();
  }

  private List<String> broken(String before, String after) throws Exception {
    return Promises.broken(signatures(before), signatures(after));
  }

  private Set<String> signatures(String source) throws IOException, ClassNotFoundException {
    Path own = Files.createTempDirectory(folder, "classes");
    Path file = Files.writeString(own.resolve("A.java"), "package io.stipple; public " + source);
    String[] arguments = {
      "-proc:none", "-cp", own.toString(), "-d", own.toString(), file.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {own.toUri().toURL()})) {
      return Signatures.of(loader.loadClass("io.stipple.A"));
    }
  }
}
