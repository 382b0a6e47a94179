# Writes jura_cokriging_hotspots.json. Run it in this folder.
suppressMessages({ library(gstat); library(spdep) })
samples <- read.csv("../../help/samples/jura.csv")
targets <- read.csv("../../help/samples/jura_validation.csv")
# Off their lattice, so that no two neighbours are equally near.
shift <- function(table) transform(table, x = x + sin(seq_along(x)), y = y + cos(2 * seq_along(y)))
samples <- shift(samples)
targets <- shift(targets)
both <- rbind(samples, targets)
nested <- function(nugget, outer, inner) vgm(outer, "Sph", 1300, add.to = vgm(inner, "Sph", 200, nugget))

near <- krige(Ni ~ 1, ~ x + y, samples, targets, nested(8, 60, 10), nmax = 16, debug.level = 0)
all <- krige(Ni ~ 1, ~ x + y, samples, targets, nested(8, 60, 10), debug.level = 0)
model <- gstat(NULL, "Cd", Cd ~ 1, ~ x + y, data = samples, model = nested(0.3, 0.25, 0.3), nmax = 16)
model <- gstat(model, "Ni", Ni ~ 1, ~ x + y, data = both, model = nested(11, 71, 2), nmax = 16)
model <- gstat(model, c("Cd", "Ni"), model = nested(0.6, 3.8, -0.2))
joint <- predict(model, targets, debug.level = 0)
answers <- list(near = near$var1.pred, near_variance = near$var1.var, all = all$var1.pred,
                cokriging = joint$Cd.pred, cokriging_variance = joint$Cd.var)

places <- cbind(samples$x, samples$y)
for (kind in c("nearest", "within")) {
  links <- if (kind == "nearest") knn2nb(knearneigh(places, 8)) else dnearneigh(places, 0, 450)
  moran <- localmoran(samples$Ni, nb2listw(links))
  answers[[paste0(kind, "_i")]] <- moran[, "Ii"]
  answers[[paste0(kind, "_z")]] <- moran[, "Z.Ii"]
  answers[[paste0(kind, "_g")]] <- as.numeric(localG(samples$Ni, nb2listw(include.self(links), style = "B")))
}
lines <- sprintf('"%s": [%s]', names(answers), sapply(answers, function(v) toString(signif(v, 10))))
writeLines(c("{", paste(lines, collapse = ",\n"), "}"), "jura_cokriging_hotspots.json")
