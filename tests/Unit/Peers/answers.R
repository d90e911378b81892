# Writes graphs.csv and information.csv to the current folder: what miic 2.0.3 and miicsearchscore 1.0.0 give on the cases named.
# Usage: Rscript answers.R CASE.csv... The tests leave their cases in out/test-cases.
quietly <- function(work) invisible(capture.output(suppressWarnings(suppressMessages(work))))

edge_text <- function(adjacency) {
  ends <- which(adjacency == 2 | (adjacency %in% c(1, 6) & upper.tri(adjacency)), arr.ind = TRUE)
  types <- c("1" = "---", "2" = "-->", "6" = "<->")[as.character(adjacency[ends])]
  paste(sort(paste(colnames(adjacency)[ends[, 1]], types, colnames(adjacency)[ends[, 2]])), collapse = ";")
}

set.seed(1)
graphs <- information <- NULL
for (file in commandArgs(trailingOnly = TRUE)) {
  case <- sub("\\.csv$", "", basename(file))
  data <- read.csv(file, colClasses = "factor", na.strings = "", check.names = FALSE)
  quietly(start <- miic::miic(data, latent = "orientation", propagation = TRUE, consistent = "orientation", n_threads = 1))
  quietly(scored <- miicsearchscore::run_miic_searchscore(data, n_threads = 1))
  graphs <- rbind(graphs, data.frame(Case = case, Method = c("miic", "search-and-score"), Edges = c(edge_text(start$adj_matrix), edge_text(scored))))

  # The pairs are linked ones, since the package gives 0 for a pair that it finds independent given others.
  linked <- which(scored != 0, arr.ind = TRUE)
  for (size in 0:3) {
    pair <- colnames(scored)[linked[sample(nrow(linked), 1), ]]
    chosen <- c(pair, sample(setdiff(names(data), pair), size))
    given <- chosen[-(1:2)]
    quietly(found <- miic::computeMutualInfo(data[[chosen[1]]], data[[chosen[2]]], if (size > 0) data[given]))
    information <- rbind(information, data.frame(
      Case = case, X = chosen[1], Y = chosen[2], Given = paste(given, collapse = ";"), Information = round(found$info, 8), Regularized = round(found$infok, 8)
    ))
  }
}
write.csv(graphs, "graphs.csv", quote = FALSE, row.names = FALSE)
write.csv(information, "information.csv", quote = FALSE, row.names = FALSE)
