# Solves a saved cone program of the fuel cost with ECOS, all rows at once.
# Usage: Rscript ecos.R PROGRAM REPEATS. Prints the exit flag, the objective in m/s, and the least seconds that
# ECOS itself reports for setup and solve, which leaves out R and the reading of the file.
suppressMessages({ library(Matrix); library(ECOSolveR) })
arguments <- commandArgs(trailingOnly = TRUE)
lines <- strsplit(readLines(arguments[1]), " ", fixed = TRUE)
kinds <- vapply(lines, `[`, "", 1)
numbers <- function(kind) lapply(lines[kinds == kind], function(words) as.numeric(words[-1]))
stopifnot(lines[[1]][2] == "Fuel")

# Variables: for each burn its norm and three components, in mm/s; then one slack for each soft row.
burns <- do.call(rbind, numbers("burn"))
equalities <- numbers("equal")
inequalities <- numbers("at-least")
rows <- c(equalities, inequalities)
bound <- vapply(rows, `[`, 0, 1)
penalty <- vapply(rows, `[`, 0, 2)
is_equality <- seq_along(rows) <= length(equalities)
soft <- which(is.finite(penalty))
width <- 4 * nrow(burns) + length(soft)

terms <- matrix(unlist(lapply(rows, `[`, -(1:2))), nrow = 5)
owner <- rep(seq_along(rows), (lengths(rows) - 2) / 5)
left <- drop0(sparseMatrix(
  i = rep(owner, each = 4), j = rep(4 * terms[1, ], each = 4) + 1:4,
  x = as.vector(rbind(-terms[5, ], terms[2:4, , drop = FALSE])) / 1000, dims = c(length(rows), width)))
slack <- sparseMatrix(i = soft, j = 4 * nrow(burns) + seq_along(soft), x = rep(1, length(soft)), dims = dim(left))
pick <- function(columns) sparseMatrix(
  i = seq_along(columns), j = columns, x = rep(1, length(columns)), dims = c(length(columns), width))

# ECOS takes A x = b, and h - G x in the cones. A soft equality is two inequalities with one slack.
exact <- is_equality & !is.finite(penalty)
two_sided <- is_equality & !exact
positive <- soft[!is_equality[soft]]
capped <- which(is.finite(burns[, 4]))
linear <- rbind(
  -(left + slack)[!exact, , drop = FALSE], (left - slack)[two_sided, , drop = FALSE],
  -slack[positive, , drop = FALSE], pick(4 * capped - 3))
limits <- c(-bound[!exact], bound[two_sided], numeric(length(positive)), 1000 * burns[capped, 4])
cost <- c(as.vector(rbind(burns[, 3], 0, 0, 0)), 1000 * penalty[soft])

results <- lapply(seq_len(as.integer(arguments[2])), function(attempt) ECOS_csolve(
  c = cost, G = rbind(linear, -pick(seq_len(4 * nrow(burns)))), h = c(limits, numeric(4 * nrow(burns))),
  dims = list(l = nrow(linear), q = rep(4L, nrow(burns)), e = 0L),
  A = if (any(exact)) left[exact, , drop = FALSE], b = bound[exact]))
seconds <- vapply(results, function(result) result$timing[["runtime"]], 0)
cat(results[[1]]$retcodes[["exitFlag"]], sprintf("%.12g", c(results[[1]]$summary[["pcost"]] / 1000, min(seconds))), "\n")
