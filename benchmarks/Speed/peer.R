# Prints the mean seconds, over the CSV files named, of miic's C++ core and of miicsearchscore's whole method. One thread, data loaded.
if (!requireNamespace("miic", quietly = TRUE) || !requireNamespace("miicsearchscore", quietly = TRUE)) quit(status = 3)

quietly <- function(work) invisible(capture.output(suppressWarnings(suppressMessages(work))))

times <- sapply(commandArgs(trailingOnly = TRUE), function(file) {
  data <- read.csv(file, colClasses = "factor", na.strings = "", check.names = FALSE)
  quietly(graph <- miic::miic(data, latent = "orientation", propagation = TRUE, consistent = "orientation", n_threads = 1))
  whole <- system.time(quietly(miicsearchscore::run_miic_searchscore(data, n_threads = 1)))[["elapsed"]]
  c(graph$time[["total"]], whole)
})
cat(rowMeans(times))
