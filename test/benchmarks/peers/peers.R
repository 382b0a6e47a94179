# Rscript peers.R CASE: reads samples.csv here, writes answer.csv, and prints the engine's seconds.
case <- commandArgs(trailingOnly = TRUE)[1]
samples <- read.csv("samples.csv")
suppressMessages(library(if (case == "correlogram") "spdep" else "gstat", character.only = TRUE))
if (case == "kriging") cells <- read.csv("cells.csv")

seconds <- system.time(answer <- switch(case,
  variogram = variogram(v ~ 1, ~ x + y, samples, width = 3000, cutoff = 45000, cressie = TRUE)$gamma,
  kriging = krige(v ~ 1, ~ x + y, samples, cells, vgm(1, "Sph", 20000, 0.1), nmax = 32,
                  debug.level = 0)$var1.pred,
  correlogram = sapply(1:20, function(lag) {
    pairs <- dnearneigh(cbind(samples$x, samples$y), (lag - 1) * 2500, lag * 2500,
                        bounds = c("GT", "LE"))
    weights <- nb2listw(pairs, style = "B", zero.policy = TRUE)
    moran.mc(samples$v, weights, 499, zero.policy = TRUE, adjust.n = FALSE)$statistic
  })
))[["elapsed"]]
writeLines(format(answer, digits = 17), "answer.csv")
cat(seconds, "\n")
