package io.stipple.spark;

import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/**
 * While a job has the local property {@link #SWITCH}, fails the first attempt at each stage's first
 * task. The attempt fails after it has done its work, so counting it twice would show.
 */
public final class Saboteur implements SparkPlugin {
  static final String SWITCH = "stipple.test.failFirstAttempt";

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      @Override
      public void onTaskStart() {
        TaskContext task = TaskContext.get();
        if (task.getLocalProperty(SWITCH) != null
            && task.partitionId() == 0
            && task.attemptNumber() == 0) {
          TaskCompletionListener failure =
              finished -> {
                throw new IllegalStateException("this attempt was made to fail");
              };
          task.addTaskCompletionListener(failure);
        }
      }
    };
  }
}
