// `npm run check:packaged -- PROGRAM [FLAG...]`: uses an installed app as a user would, before it is published.
import { exerciseDesktop } from './support/desktop.ts';

const command = process.argv.slice(2);
if (command.length === 0) {
  console.error('Name the program to start, such as: npm run check:packaged -- dist/linux-unpacked/slfrank-studio');
  process.exit(2);
}
await exerciseDesktop(command);
console.log('The packaged app starts, designs, saves, exports and quits, and makes no network request.');
