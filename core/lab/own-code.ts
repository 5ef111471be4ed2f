/** What is assumed of a class that the Lab cannot run, given the part's name and the class. */
export const OWN_CODE = {
  handler: (name: string, own: string) =>
    `\`${name}\` (${own}) emits what passes its level and filters, as the standard handlers do.`,
  formatter: (name: string, own: string) =>
    `The formatter \`${name}\` (${own}) writes its format as \`Formatter\` does.`,
  filter: (name: string, own: string) => `The filter \`${name}\` (${own}) passes every record.`,
};
