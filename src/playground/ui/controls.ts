// Ties the buttons and fields of index.html to the scene.
import { registerNames } from '../../runtime/registers.ts';
import { byId, element } from './dom.ts';
import { complain, notify, notifyFailure } from './notice.ts';
import type { Playground } from './playground.ts';
import { fragmentOf, type Notation, vectorLengths } from './scene.ts';
import { unusedId } from './storage.ts';

/** A longer snippet scrolls. */
const mostInstructionRows = 8;

export function connectControls(playground: Playground): void {
  const actions: Record<string, () => unknown> = {
    paste: () => playground.pick(unusedId('pasted'), '').then(() => playground.editor.focus()),
    revert: () => playground.revert(),
    download: () => download(playground).catch(notifyFailure),
    share: () => share(playground),
    stop: () => playground.core.stop(),
    samples: () => playground.change({ registers: {}, others: 'samples' }),
    zeros: () => playground.change({ registers: {}, others: 'zeros' }),
  };
  for (const [id, action] of Object.entries(actions)) byId(id, HTMLButtonElement).onclick = action;
  connectFields(playground);
  const adder = byId('add-register', HTMLInputElement);
  adder.onchange = () => addRegister(playground, adder);
}

function connectFields(playground: Playground): void {
  const instruction = byId('instruction', HTMLTextAreaElement);
  const features = byId('features', HTMLInputElement);
  const vl = byId('vl', HTMLSelectElement);
  const notation = byId('notation', HTMLSelectElement);
  vl.append(...vectorLengths.map((bits) => new Option(`${bits} bits`, `${bits}`)));
  instruction.oninput = () => playground.setInstruction(instruction.value);
  features.oninput = () => playground.change({ features: features.value, step: undefined });
  vl.onchange = () => playground.change({ vl: Number(vl.value), step: undefined });
  notation.onchange = () => playground.changeView({ notation: notation.value as Notation });
  playground.onChange = () => {
    const { scene, example } = playground;
    instruction.placeholder = example;
    if (document.activeElement !== instruction) instruction.value = scene.instruction || example;
    instruction.rows = Math.min(instruction.value.split('\n').length, mostInstructionRows);
    if (document.activeElement !== features) features.value = scene.features;
    vl.value = `${scene.vl}`;
    notation.value = scene.notation;
    byId('revert', HTMLButtonElement).disabled = scene.text === undefined;
    byId('edited', HTMLElement).hidden = !playground.overridesLoadedPage;
  };
}

function addRegister(playground: Playground, input: HTMLInputElement): void {
  const name = input.value.trim().toLowerCase();
  const { scene, run } = playground;
  if (name !== 'memory' && !registerNames.includes(name)) {
    const hint = 'Try x0, z0, p0, sp, nzcv, fpcr, svcr, ffr, za or memory.';
    complain(name && `There is no register "${name}". ${hint}`);
    return;
  }
  const value = run?.registers.find((register) => register.name === name)?.before ?? '0x0';
  playground.change({ registers: { [name]: value, ...scene.registers } });
  input.value = '';
  complain('');
}

async function download({ core, draft }: Playground): Promise<void> {
  const { id, text } = await core.call('cleanPage', draft);
  const href = URL.createObjectURL(new Blob([text], { type: 'text/markdown' }));
  element('a', { href, download: `${id}.md` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The example and the samples are written out, so that the link means the same in a later version. */
async function share({ scene, run, example }: Playground): Promise<void> {
  const isCurrent = document.body.ariaBusy === 'false' && !document.body.classList.contains('not-run');
  const shown = isCurrent ? run : undefined;
  const own = shown?.registers.filter(({ name }) => !shown.supplied.includes(name)) ?? [];
  const values = Object.fromEntries(own.map(({ name, before }) => [name, before]));
  const instruction = scene.instruction || (shown ? example : '');
  const fragment = await fragmentOf({ ...scene, instruction, registers: { ...values, ...scene.registers } });
  const link = new URL(`#${fragment}`, location.href).href;
  const field = element('input', { value: link, readOnly: true, ariaLabel: 'Link' });
  const isCopied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  notify(isCopied ? 'Copied:' : 'Copy this link:', field);
  if (!isCopied) field.select();
}
