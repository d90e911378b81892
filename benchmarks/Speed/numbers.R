# Prints the processor seconds that miic takes on each CSV file of numbers named. One thread, data loaded.
if (!requireNamespace("miic", quietly = TRUE)) quit(status = 3)

cat(sapply(commandArgs(trailingOnly = TRUE), function(file) {
  data <- read.csv(file)
  spent <- system.time(capture.output(suppressWarnings(suppressMessages(
    miic::miic(data, latent = "orientation", propagation = TRUE, n_threads = 1)
  ))))
  spent[["user.self"]] + spent[["sys.self"]]
}))
