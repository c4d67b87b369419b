# The fGarch side of the benchmark: one window of P&L on each line in, {seconds, results} out as JSON.
suppressMessages(library(fGarch))

# fGarch stops at 10 degrees of freedom and at 10 times the sample's mean, and lets the persistence pass 1.
# A fit that meets one of these differences is timed, but is not of the same model, and so is not compared.
value_at_risk <- function(pnl) {
  fit <- suppressWarnings(garchFit(~ garch(1, 1), data = pnl, cond.dist = "std", trace = FALSE))
  theta <- coef(fit)
  at_bound <- theta[["shape"]] > 9.99 || abs(theta[["mu"]]) > 9.99 * abs(mean(pnl))
  if (at_bound || theta[["alpha1"]] + theta[["beta1"]] > 0.9999) return(NA)
  variance <- theta[["omega"]] + theta[["alpha1"]] * tail(fit@residuals, 1)^2 + theta[["beta1"]] * tail(fit@h.t, 1)
  -qstd(0.01, theta[["mu"]], sqrt(variance), theta[["shape"]])
}
attempt <- function(pnl) tryCatch(value_at_risk(pnl), error = function(error) NA)

windows <- lapply(strsplit(readLines("stdin"), " "), as.numeric)
invisible(attempt(windows[[1]]))
runs <- sapply(windows, function(pnl) {
  seconds <- system.time(result <- attempt(pnl), gcFirst = FALSE)
  c(seconds[["user.self"]] + seconds[["sys.self"]], result)
})
as_json <- function(values) paste(ifelse(is.na(values), "null", sprintf("%.10g", values)), collapse = ",")
cat(sprintf('{"seconds":[%s],"results":[%s]}', as_json(runs[1, ]), as_json(runs[2, ])))
