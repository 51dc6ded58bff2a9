const DAYS = 30

/** Estimates a month's sales from random months. It works to a time budget, so it is as slow on any machine. */
export function simulateDemand(dailySales: readonly number[], milliseconds: number): number {
  const deadline = performance.now() + milliseconds
  let months = 0
  let sold = 0
  do {
    for (let day = 0; day < DAYS; day++)
      sold += dailySales[Math.floor(Math.random() * dailySales.length)] ?? 0
    months += 1
  } while (performance.now() < deadline)
  return Math.round(sold / months)
}
