package io.stipple.spark;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A standalone master and a worker with room for two executors, each a process on 127.0.0.1. Their
 * Spark installation has no stipple in it, so an application must ship its jars as a user's does.
 */
final class StandaloneCluster implements AutoCloseable {
  static final Path LOGS = Path.of("target", "spark-cluster").toAbsolutePath();

  private static final Path SPARK_HOME = Path.of("target", "spark-home").toAbsolutePath();
  private static final Path LIB = Path.of("target", "runtime", "lib").toAbsolutePath();
  private static final String LOOPBACK = "127.0.0.1";
  private static final int PATIENCE_SECONDS = 300;
  // These processes are too short-lived to repay the optimising compiler.
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final List<Process> processes = new ArrayList<>();
  private final String url;

  StandaloneCluster() throws IOException, InterruptedException {
    Files.createDirectories(LOGS);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    Process master = daemon("master", "master.Master");
    url = awaitLine(master, "master", "Starting Spark master at (spark://\\S+)");
    Process worker = daemon("worker", "worker.Worker", "-c", "2", "-m", "2g", "-d", "work", url);
    awaitLine(worker, "worker", "(Successfully registered) with master");
  }

  /** What an application needs to get two executors here, and to stay on the loopback address. */
  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("spark.master", url);
    settings.put("spark.driver.host", LOOPBACK);
    settings.put("spark.driver.bindAddress", LOOPBACK);
    settings.put("spark.ui.enabled", "false");
    settings.put("spark.executor.cores", "1");
    settings.put("spark.executor.memory", "1g");
    settings.put("spark.cores.max", "2");
    settings.put("spark.scheduler.minRegisteredResourcesRatio", "1");
    settings.put("spark.scheduler.maxRegisteredResourcesWaitingTime", PATIENCE_SECONDS + "s");
    settings.put("spark.sql.shuffle.partitions", "4");
    settings.put("spark.sql.warehouse.dir", LOGS.resolve("warehouse").toString());
    return settings;
  }

  /** The jars of the distribution's lib folder. */
  static List<String> jars() throws IOException {
    try (Stream<Path> files = Files.list(LIB)) {
      return files.map(Path::toString).filter(name -> name.endsWith(".jar")).sorted().toList();
    }
  }

  /** A jar of one test class and its nested classes, for the executors. */
  static String jarOf(Class<?> host) throws IOException {
    Path jar = LOGS.resolve(host.getSimpleName() + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : host.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(name));
        try (var bytes = host.getResourceAsStream("/" + name)) {
          bytes.transferTo(out);
        }
      }
    }
    return jar.toString();
  }

  /** Runs the class behind the spark-submit script on stipple's entry point, to its end. */
  Submitted submit(String name, String... arguments) throws IOException, InterruptedException {
    List<String> command = java("SparkSubmit");
    settings().forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.addAll(List.of("--class", SparkMain.class.getName()));
    command.addAll(List.of("--jars", String.join(",", jars())));
    command.add(jars().stream().filter(j -> j.matches(".*stipple-[\\d.]+jar")).findAny().get());
    command.addAll(List.of(arguments));
    Process driver = start(name, command);
    if (!driver.waitFor(PATIENCE_SECONDS, SECONDS)) {
      throw new AssertionError("spark-submit did not end: see " + log(name));
    }
    return new Submitted(
        driver.exitValue(), Files.readString(output(name)), Files.readString(log(name)));
  }

  record Submitted(int exitCode, String out, String err) {}

  private Process daemon(String name, String main, String... arguments) throws IOException {
    List<String> command = java(main);
    command.addAll(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
    command.addAll(List.of(arguments));
    return start(name, command);
  }

  private static List<String> java(String main) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of((moduleOptions() + " " + QUICK_START).split(" ")));
    command.addAll(List.of("-Xmx1g", "-Dspark.master.rest.enabled=false"));
    command.addAll(List.of("-cp", SPARK_HOME.resolve("jars") + File.separator + "*"));
    command.add("org.apache.spark.deploy." + main);
    return command;
  }

  // By reflection, since the default build compiles this without Spark's launcher.
  private static String moduleOptions() {
    try {
      return (String)
          Class.forName("org.apache.spark.launcher.JavaModuleOptions")
              .getMethod("defaultModuleOptions")
              .invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Spark's launcher is missing: run ci/spark", e);
    }
  }

  private synchronized Process start(String name, List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(LOGS.toFile())
            .redirectOutput(output(name).toFile())
            .redirectError(log(name).toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "SPARK_HOME",
                SPARK_HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK));
    Process process = builder.start();
    processes.add(process);
    return process;
  }

  private static String awaitLine(Process process, String name, String regex)
      throws IOException, InterruptedException {
    for (int second = 0; second < PATIENCE_SECONDS && !process.waitFor(1, SECONDS); second++) {
      Matcher line = Pattern.compile(regex).matcher(Files.readString(log(name)));
      if (line.find()) {
        return line.group(1);
      }
    }
    throw new AssertionError("the " + name + " did not start:\n" + Files.readString(log(name)));
  }

  private static Path log(String name) {
    return LOGS.resolve(name + ".log");
  }

  private static Path output(String name) {
    return LOGS.resolve(name + ".out");
  }

  @Override
  public synchronized void close() {
    for (Process process : processes) {
      List<ProcessHandle> executors = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      executors.forEach(ProcessHandle::destroyForcibly);
    }
    processes.clear();
  }
}
