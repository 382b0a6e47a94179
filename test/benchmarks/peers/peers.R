# Rscript peers.R CASE: reads samples.csv here, writes answer.csv, and prints the engine's seconds.
case <- commandArgs(trailingOnly = TRUE)[1]
samples <- read.csv("samples.csv")
suppressMessages(library(if (case %in% c("correlogram", "hotspots")) "spdep" else "gstat", character.only = TRUE))
if (grepl("kriging", case)) cells <- read.csv("cells.csv")

seconds <- system.time(answer <- switch(case,
  variogram = variogram(v ~ 1, ~ x + y, samples, width = 3000, cutoff = 45000, cressie = TRUE)$gamma,
  kriging = krige(v ~ 1, ~ x + y, samples, cells, vgm(1, "Sph", 20000, 0.1), nmax = 32,
                  debug.level = 0)$var1.pred,
  cokriging = {
    sparse <- samples[seq(1, nrow(samples), 4), ]
    model <- gstat(NULL, "v", v ~ 1, ~ x + y, data = sparse, model = vgm(1, "Sph", 20000, 0.1), nmax = 32)
    model <- gstat(model, "c0", c0 ~ 1, ~ x + y, data = samples, model = vgm(0.8, "Sph", 20000, 0.3), nmax = 32)
    model <- gstat(model, c("v", "c0"), model = vgm(0.5, "Sph", 20000, 0.05))
    predict(model, cells, debug.level = 0)$v.pred
  },
  hotspots = {
    weights <- nb2listw(knn2nb(knearneigh(cbind(samples$x, samples$y), 8)))
    localmoran_perm(samples$v, weights, nsim = 999)[, "Ii"]
  },
  correlogram = sapply(1:20, function(lag) {
    pairs <- dnearneigh(cbind(samples$x, samples$y), (lag - 1) * 2500, lag * 2500,
                        bounds = c("GT", "LE"))
    weights <- nb2listw(pairs, style = "B", zero.policy = TRUE)
    moran.mc(samples$v, weights, 499, zero.policy = TRUE, adjust.n = FALSE)$statistic
  })
))[["elapsed"]]
writeLines(format(answer, digits = 17), "answer.csv")
cat(seconds, "\n")
