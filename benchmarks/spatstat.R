# spatstat's side of peers.py: Rscript spatstat.R JOB FILE WINDOW.
# It prints the seconds of the computation alone, and then the answer.
suppressMessages(library(spatstat))
arguments <- commandArgs(trailingOnly = TRUE)
job <- arguments[1]
window <- switch(job, K = square(1), bei = Window(spatstat.data::bei), urkiola = Window(spatstat.data::urkiola))

if (arguments[2] == "export") {
  pattern <- getExportedValue("spatstat.data", job)
  write.csv(coords(pattern), arguments[3], row.names = FALSE)
  ring <- as.polygonal(window)$bdry[[1]]
  corners <- paste(c(ring$x, ring$x[1]), c(ring$y, ring$y[1]), collapse = ", ")
  cat(if (is.rectangle(window)) paste(c(window$xrange, window$yrange), collapse = ",") else sprintf("POLYGON ((%s))", corners))
  quit()
}

table <- read.csv(arguments[2], colClasses = "numeric")
points <- ppp(table$x, table$y, window = window, check = FALSE)
seconds <- system.time(
  answer <- if (job == "K") {
    Kest(points, correction = "none")$un
  } else {
    envelope(points, Lest, correction = "isotropic", nsim = as.integer(arguments[3]), fix.n = TRUE, verbose = FALSE)$obs
  }
)[["elapsed"]]
cat(seconds, sprintf("%.17g", answer), "\n")
