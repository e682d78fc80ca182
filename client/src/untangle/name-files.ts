// Asks for other names for the files that a step creates.
import { type QuickPickItem, window } from 'vscode';
import { GetNewFiles, type NewFileView, type StepName } from '../../../server/src/protocol/untangle';
import { inert } from '../commands';
import type { Connection } from '../connection';

/** Nothing if the user gives up. */
export async function withChosenNames(connection: Connection, step: StepName): Promise<StepName | undefined> {
  let named = step;
  for (;;) {
    const { files } = await connection.request(GetNewFiles, named);
    const file = files.length > 1 ? await pickFile(files) : (files.at(0) ?? 'done');
    if (file === undefined || file === 'done') return file && named;
    const answer = await askName(connection, named, file);
    if (files.length === 1) return answer;
    named = answer ?? named;
  }
}

async function pickFile(files: readonly NewFileView[]): Promise<NewFileView | 'done' | undefined> {
  const choices: (QuickPickItem & { answer: NewFileView | 'done' })[] = [
    { label: '$(diff) Preview with these names', answer: 'done' },
    ...files.map((file) => ({
      label: `$(edit) ${inert(file.name)}`,
      description: inert(`from ${file.from}`),
      detail: inert(file.declarations.join(', ')),
      answer: file,
    })),
  ];
  const choice = await window.showQuickPick(choices, {
    title: 'New files',
    placeHolder: 'Choose a file to rename',
    matchOnDescription: true,
    matchOnDetail: true,
    ignoreFocusOut: true,
  });
  return choice?.answer;
}

async function askName(
  connection: Connection,
  step: StepName,
  file: NewFileView,
): Promise<StepName | undefined> {
  const withName = (name: string): StepName => ({
    ...step,
    names: { ...step.names, [file.planned]: name.trim() },
  });
  const name = await window.showInputBox({
    title: inert(`New file beside ${file.from}`),
    prompt: inert(`It will hold ${file.declarations.join(', ')}.`),
    value: file.name,
    // The user may want a look at the code.
    ignoreFocusOut: true,
    valueSelection: [0, file.name.indexOf('.')],
    async validateInput(value) {
      if (value.trim() === '') return 'Type a name.';
      const { objection } = await connection
        .request(GetNewFiles, withName(value))
        .catch(({ message }: Error) => ({ objection: message }));
      return objection && inert(objection);
    },
  });
  return name === undefined ? undefined : withName(name);
}
