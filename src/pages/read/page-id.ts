/** A file's name without its folder or extension. Also takes a link, such as `add.html#anchor`. */
export function pageIdOf(file: string): string {
  const name = file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
