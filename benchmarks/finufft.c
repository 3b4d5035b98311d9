/* FINUFFT's side of peers.py: finufft FILE TOP, where FILE holds all x and then all y as doubles.
 * It prints the seconds of one transform, and then the periodogram at (1, 0), (TOP, TOP) and
 * (TOP, -TOP). Planning is not timed, and the faster of FINUFFT's two grids counts. */
#include <complex.h>
#include <finufft.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#define TOLERANCE 1e-9
#define BUDGET_SECONDS 0.7
#define MOST_RUNS 1000

static void require(int holds, const char *what) {
  if (!holds) {
    fprintf(stderr, "cannot %s\n", what);
    exit(1);
  }
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The median of the later half of the runs, as Stopwatch.java takes it. */
static double seconds(int64_t n, double *angles, double complex *weights, int64_t width,
                      double upsampling, double complex *sums) {
  finufft_opts options;
  finufft_default_opts(&options);
  options.upsampfac = upsampling;
  options.showwarn = 0;
  int64_t modes[3] = {width, width, 1};
  finufft_plan plan;
  require(finufft_makeplan(1, 2, modes, 1, 1, TOLERANCE, &plan, &options) <= 1, "plan");
  double times[MOST_RUNS];
  int runs = 0;
  for (double spent = 0; runs < MOST_RUNS && (runs < 2 || spent < BUDGET_SECONDS); spent += times[runs++]) {
    double started = omp_get_wtime();
    require(finufft_setpts(plan, n, angles, angles + n, NULL, 0, NULL, NULL, NULL) == 0, "sort");
    require(finufft_execute(plan, weights, sums) == 0, "transform");
    times[runs] = omp_get_wtime() - started;
  }
  finufft_destroy(plan);
  qsort(times + runs / 2, runs - runs / 2, sizeof(double), ascending);
  return times[runs / 2 + (runs - runs / 2 - 1) / 2];
}

static double power(const double complex *sums, int64_t top, int64_t p, int64_t q) {
  return pow(cabs(sums[(q + top) * (2 * top + 1) + p + top]), 2);
}

int main(int count, char **arguments) {
  require(count == 3, "run without FILE and TOP");
  FILE *file = fopen(arguments[1], "rb");
  require(file != NULL && fseek(file, 0, SEEK_END) == 0, "open the points");
  int64_t n = ftell(file) / (2 * sizeof(double));
  int64_t top = atoi(arguments[2]);
  int64_t width = 2 * top + 1;
  double *angles = malloc(2 * n * sizeof(double));
  double complex *weights = malloc(n * sizeof(double complex));
  double complex *sums = malloc(width * width * sizeof(double complex));
  rewind(file);
  require(angles && weights && sums && fread(angles, 2 * sizeof(double), n, file) == (size_t)n, "read the points");
  for (int64_t i = 0; i < n; i++) {
    angles[i] = 2 * M_PI * (angles[i] - 0.5);
    angles[n + i] = 2 * M_PI * (angles[n + i] - 0.5);
    weights[i] = 1;
  }
  double coarse = seconds(n, angles, weights, width, 1.25, sums);
  double fine = seconds(n, angles, weights, width, 2, sums);
  printf("%.6f %.17g %.17g %.17g\n", fmin(coarse, fine), power(sums, top, 1, 0), power(sums, top, top, top),
         power(sums, top, top, -top));
  return 0;
}
