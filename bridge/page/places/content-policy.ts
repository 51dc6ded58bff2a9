/** Whether a content security policy is sure to refuse a `fetch` from the page's own origin. */
export function forbidsOwnFetch(
  policy: string,
  { protocol, hostname }: Pick<URL, 'protocol' | 'hostname'>,
): boolean {
  const directives = policy
    .toLowerCase()
    .split(';')
    .map((directive) => directive.trim().split(/\s+/))
  const sourcesOf = (name: string): string[] | undefined =>
    directives.find(([first]) => first === name)?.slice(1)
  const sources = sourcesOf('connect-src') ?? sourcesOf('default-src')
  const mayAllow = (source: string): boolean =>
    ["'self'", 'http:', protocol].includes(source) || source.includes('*') || source.includes(hostname)
  return sources !== undefined && !sources.some(mayAllow)
}
