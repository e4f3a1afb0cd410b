// The core's messages give their cures in the command line's terms. A browser has other ways to do the same.

const dropRelease = "drop Arm's release (the .tar.gz) on this window";

const rewordings: readonly (readonly [RegExp, string])[] = [
  [
    /write it in an \.asl file and add that with --spec, or add a release[^.;)]*--spec/g,
    `${dropRelease}, or an .asl file that defines it`,
  ],
  [
    /load its page,? or Arm's release,? with --spec, or paste (?:its|the) page into .aslrun add./g,
    `${dropRelease}, or paste the page`,
  ],
  [/(?:add|load) (it|that|that page) with --spec/g, 'drop $1 on this window'],
  [/; if its loop does end, raise the limit with --max-steps/g, '; `aslrun exec --max-steps` can go further'],
  [/with (?:a later )?--spec/g, 'by dropping its file on this window'],
  [/,? or (?:let|run) `aslrun add`[^.;)]*/g, ''],
];

export function forBrowser(message: string): string {
  return rewordings.reduce((text, [form, wording]) => text.replace(form, wording), message);
}
