# Writes distances.json from spatstat alone:  Rscript distances.R > distances.json
suppressMessages({ library(spatstat.explore); library(spatstat.data) })

numbers <- function(x) paste0("[", paste(ifelse(is.finite(x), sprintf("%.15g", x), "null"), collapse = ", "), "]")
object <- function(fields, gap = ", ") paste0("{", paste0('"', names(fields), '": ', fields, collapse = gap), "}")

describe <- function(X) {
  X <- unmark(X)
  W <- Window(X)
  n <- npoints(X)
  r <- signif(sqrt(area(W) / n) * c(0.1531, 0.3719, 0.6173, 0.9871), 7)
  # spatstat's border estimate censors at the start of a bin, so each radius ends a very short bin.
  breaks <- sort(c(seq(0, 1.1 * max(r), length.out = 2001), r, r * (1 - 1e-9)))
  at <- match(r, breaks)
  G <- Gest(X, r = breaks, correction = c("none", "rs"))
  F <- Fest(X, r = breaks, correction = c("none", "rs"))
  nn <- function(distances, beta) sum((pi * n / area(W) * distances^2)^beta)
  fields <- list(r = numbers(r))
  box <- is.rectangle(W)
  near <- t(apply(pairdist(X, periodic = box), 1, function(row) sort(row)[2:4]))
  g <- list(none = numbers(G$raw[at]), border = numbers(G$rs[at]))
  f <- list(none = numbers(F$raw[at]), border = numbers(F$rs[at]))
  if (box) {
    g$periodic <- numbers(ecdf(near[, 1])(r))
    sites <- as.ppp(gridcentres(W, 128, 128), W)
    empty <- nncross(sites, X, what = "dist")
    fields$exactF <- object(list(
      none = numbers(ecdf(empty)(r)),
      border = numbers(sapply(r, function(s) mean(empty[bdist.points(sites) >= s] <= s))),
      periodic = numbers(ecdf(apply(crossdist(sites, X, periodic = TRUE), 1, min))(r))))
    sides <- sidelengths(W)
    depth <- function(t) 1 - (1 - 2 * t / sides[1]) * (1 - 2 * t / sides[2])
  } else {
    grid <- gridcentres(W, 1500, 1300)
    inside <- inside.owin(grid$x, grid$y, W)
    depth <- ecdf(bdist.points(ppp(grid$x[inside], grid$y[inside], window = W, check = FALSE)))
  }
  ks <- suppressWarnings(ks.test(bdist.points(X), depth, exact = TRUE))
  fields$G <- object(g)
  fields$F <- object(f)
  fields$nn <- numbers(c(nn(near[, 1], 0.5), nn(near, 2)))
  fields$boundary <- numbers(c(ks$statistic, ks$p.value))
  quadrats <- suppressWarnings(quadrat.test(X, if (box) 3 else 2, if (box) 7 else 1))
  fields$quadrat <- numbers(c(quadrats$statistic, quadrats$p.value))
  object(fields, ",\n  ")
}

names <- c("japanesepines", "cells", "redwood", "finpines", "longleaf", "urkiola", "demopat")
cat(object(sapply(names, function(name) describe(get(name))), ",\n "), "\n", sep = "")
