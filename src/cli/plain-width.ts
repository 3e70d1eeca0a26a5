// Takes the place of the string-width package in the bundle of yargs. That package prepares its Unicode tables as it
// loads, and the help is plain ASCII.
export default function widthOf(text: string): number {
  return text.length;
}
