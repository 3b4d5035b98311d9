/**
 * Stands in for the JDK's descriptor while compiling, and is never packaged. It lacks the mark that
 * makes javac 17 warn of an incubating module: that warning cannot be switched off, and would rule
 * out -Werror.
 */
module jdk.incubator.vector {
  exports jdk.incubator.vector;
}
