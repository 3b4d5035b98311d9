# spatstat's side of `benchmarks/run types`: Rscript types.R JOB FILE [RADIUS].
# It prints the seconds of the computation alone, and then the answer, one number a line.
suppressMessages(library(spatstat))
arguments <- commandArgs(trailingOnly = TRUE)
trees <- spatstat.data::lansing

if (arguments[1] == "export") {
  write.csv(as.data.frame(trees), arguments[2], row.names = FALSE, quote = FALSE)
  quit()
}

relabelled <- function(from, to, ...) {
  suppressWarnings(envelope(trees, Kcross, i = from, j = to, ..., nsim = 999,
                            simulate = expression(rlabel(trees)), verbose = FALSE))$obs
}

# The pairs within the radius, in the order that stipple gives them. Uncorrected K is the least work.
all_pairs <- function(radius) {
  types <- as.character(unique(marks(trees)))
  sizes <- table(marks(trees))
  unlist(lapply(seq_along(types), function(a) {
    vapply(types[a:length(types)], function(to) {
      from <- types[a]
      k <- tail(relabelled(from, to, r = seq(0, radius, length.out = 65), correction = "none"), 1)
      k * sizes[[from]] * (if (from == to) (sizes[[from]] - 1) / 2 else sizes[[to]])
    }, 0)
  }))
}

seconds <- system.time(
  answer <- if (arguments[1] == "pairs") {
    all_pairs(as.numeric(arguments[3]))
  } else {
    relabelled("blackoak", "hickory", correction = "isotropic")[1 + 100 * (1:5)]
  }
)[["elapsed"]]
cat(sprintf("%.17g", c(seconds, answer)), sep = "\n")
