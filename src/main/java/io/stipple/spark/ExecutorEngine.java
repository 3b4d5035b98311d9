package io.stipple.spark;

import io.stipple.compute.Algorithm;
import io.stipple.compute.Engine;
import io.stipple.compute.Precision;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;

/** The settings that travel with each task, and the engine that they find in its process. */
record ExecutorEngine(String backend, Algorithm algorithm, Precision precision)
    implements Serializable {

  // Kept for the executor's life, so that each device builds its programs once.
  private static final Map<Key, Engine> OPEN = new ConcurrentHashMap<>();

  /** A job for this task, on the engine for its cores and GPUs that the executor's tasks share. */
  Engine forTask(TaskContext task) {
    return OPEN.computeIfAbsent(
            new Key(this, devices(task.resourcesJMap()), task.cpus()),
            key ->
                builder()
                    .devices(key.devices().toArray(String[]::new))
                    .threads(key.threads())
                    .build())
        .forJob((label, fraction) -> {}, task::isInterrupted);
  }

  /** A driver seldom has the executors' GPUs, so it is not held to OpenCL. */
  Engine forDriver() {
    return backend.equals("opencl")
        ? Engine.builder().algorithm(algorithm).build()
        : builder().build();
  }

  /** The GPUs among a task's resources, unless a CPU back end was asked for. */
  List<String> devices(Map<String, ResourceInformation> resources) {
    ResourceInformation gpus = resources.get("gpu");
    boolean wanted = backend.equals("auto") || backend.equals("opencl");
    return gpus == null || !wanted ? List.of() : List.of(gpus.addresses());
  }

  private Engine.Builder builder() {
    return Engine.builder().backend(backend).algorithm(algorithm).precision(precision);
  }

  private record Key(ExecutorEngine settings, List<String> devices, int threads) {}
}
