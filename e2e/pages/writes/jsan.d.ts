declare module 'jsan' {
  const jsan: { stringify(value: unknown, replacer?: null, space?: null, keepsTypes?: boolean): string }
  export default jsan
}
