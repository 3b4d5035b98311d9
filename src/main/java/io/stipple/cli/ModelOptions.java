package io.stipple.cli;

import io.stipple.InvalidInputException;
import io.stipple.frontend.internal.Invocation;
import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Numbers;
import io.stipple.io.internal.PatternReader;
import io.stipple.report.internal.Words;
import io.stipple.simulate.PointProcess;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A point process, its parameters and its window. */
final class ModelOptions {
  private static final List<String> PARAMETERS =
      List.of("--parents", "--radius", "--interaction", "--sigma", "--exponent");

  /** The processes, each with the parameters that it takes. */
  enum Model {
    UNIFORM(""),
    POISSON(""),
    MATERN_CLUSTER("--parents --radius"),
    POISSON_MATERN_CLUSTER("--parents --radius"),
    THOMAS("--parents --sigma"),
    STRAUSS("--interaction --radius"),
    MATERN_INHIBITION("--radius"),
    GAUSSIAN("--sigma"),
    GRADIENT("--exponent"),
    CONTAMINATION(""),
    CLUSTER("--radius"),
    POINT_SOURCE("--sigma");

    private final String parameters;

    Model(String parameters) {
      this.parameters = parameters;
    }

    boolean takes(String option) {
      return parameters.contains(option);
    }
  }

  /** A process in its window, with the parameters that were given or chosen for it. */
  record Chosen(PointProcess process, Window window, Map<String, Object> parameters) {}

  @Parameters(
      paramLabel = "MODEL",
      description =
          "uniform, poisson, matern-cluster, poisson-matern-cluster, thomas, strauss,"
              + " matern-inhibition, gaussian, gradient, contamination, cluster or point-source.")
  Model model = Model.UNIFORM;

  @Option(
      names = {"-n", "--n"},
      required = true,
      paramLabel = "N",
      description =
          "The number of points; their mean for poisson, poisson-matern-cluster and thomas; the"
              + " mean before thinning for matern-inhibition.")
  int n;

  @Option(
      names = "--window",
      paramLabel = "WINDOW",
      description =
          "xmin,xmax,ymin,ymax[,...] or a WKT or GeoJSON file (default: the unit square).")
  @Nullable String window;

  @Option(
      names = {"--dimension", "--dim"},
      paramLabel = "D",
      description = "Use the unit cube with this many axes as the window.")
  int dimension = 2;

  @Option(
      names = "--parents",
      paramLabel = "N",
      description = "The number of clusters, or its mean (default: n/10).")
  @Nullable Double parents;

  @Option(
      names = "--radius",
      paramLabel = "R",
      description = "The radius of a cluster or of the repulsion, in the window's units.")
  @Nullable Double radius;

  @Option(
      names = "--interaction",
      paramLabel = "G",
      description = "strauss: from 0, a hard core, to 1, no repulsion (default: 0.2).")
  @Nullable Double interaction;

  @Option(
      names = "--sigma",
      paramLabel = "S",
      split = ",",
      description = "The normal standard deviation; gaussian also takes one an axis.")
  double @Nullable [] sigma;

  @Option(
      names = "--exponent",
      paramLabel = "S",
      description = "gradient: the density is proportional to x^S (default: 1).")
  @Nullable Double exponent;

  private final Map<String, Object> used = new LinkedHashMap<>();

  Chosen choose(Invocation invocation) {
    for (String option : PARAMETERS) {
      invocation.allowOnlyIf(model.takes(option), "to " + modelsTaking(option), option);
    }
    if (n < 1) {
      throw new InvalidInputException("--n must be at least 1, not " + n);
    }
    invocation.allowOneOf("--window", "--dimension");
    invocation.willRead(window);
    Window region = window == null ? Box.unit(dimension) : PatternReader.window(window);
    used.put("n", n);
    PointProcess process = process(region);
    if (used.keySet().stream().anyMatch(name -> !invocation.given("--" + name))) {
      invocation.note(Words.label(model) + " with " + Words.settings(used));
    }
    return new Chosen(process, region, used);
  }

  private static String modelsTaking(String option) {
    return Arrays.stream(Model.values())
        .filter(model -> model.takes(option))
        .map(Words::label)
        .collect(Collectors.joining(", "));
  }

  /** Default lengths follow the spacing of the points, so that they suit any window and n. */
  private PointProcess process(Window region) {
    double side = StrictMath.pow(region.volume(), 1.0 / region.dimension());
    double spacing = StrictMath.pow(region.volume() / n, 1.0 / region.dimension());
    return switch (model) {
      case UNIFORM -> PointProcess.uniform(n);
      case POISSON -> PointProcess.poisson(n);
      case MATERN_CLUSTER -> PointProcess.maternCluster(n, wholeParents(), radius(spacing));
      case POISSON_MATERN_CLUSTER ->
          PointProcess.poissonMaternCluster(n, parents(), radius(spacing));
      case THOMAS -> PointProcess.thomas(n, parents(), oneSigma(spacing / 2));
      case STRAUSS ->
          PointProcess.strauss(n, use("interaction", interaction, 0.2), radius(spacing / 2));
      case MATERN_INHIBITION -> PointProcess.maternInhibition(n, radius(spacing / 4));
      case GAUSSIAN -> PointProcess.gaussian(n, sigmas(side / 4));
      case GRADIENT -> PointProcess.gradient(n, use("exponent", exponent, 1));
      case CONTAMINATION -> PointProcess.contamination(n);
      case CLUSTER -> radius == null ? PointProcess.cluster(n) : PointProcess.cluster(n, radius(0));
      case POINT_SOURCE ->
          sigma == null ? PointProcess.pointSource(n) : PointProcess.pointSource(n, oneSigma(0));
    };
  }

  private double parents() {
    return use("parents", parents, Math.ceil(n / 10.0));
  }

  private int wholeParents() {
    double count = parents();
    if (count != (int) count) {
      throw new InvalidInputException(
          "matern-cluster needs a whole number of parents, not " + Numbers.text(count));
    }
    return (int) count;
  }

  private double radius(double usual) {
    return use("radius", radius, usual);
  }

  private double oneSigma(double usual) {
    if (sigma != null && sigma.length != 1) {
      throw new InvalidInputException(Words.label(model) + " takes one value of --sigma");
    }
    return use("sigma", sigma == null ? null : sigma[0], usual);
  }

  private double[] sigmas(double usual) {
    if (sigma == null || sigma.length == 1) {
      return new double[] {oneSigma(usual)};
    }
    used.put("sigma", Arrays.stream(sigma).boxed().toList());
    return sigma;
  }

  private double use(String name, @Nullable Double given, double usual) {
    double value = given == null ? usual : given;
    used.put(name, value);
    return value;
  }
}
