// Keeps the desktop app's menus in step with the commands, and runs the command that is picked.
import type { MenuCommand, MenuOutline, Shell } from '../../app/protocol/shell.ts';
import { usePreferences } from '../engine/preferences.ts';
import { useSession } from '../engine/session.ts';
import { MENU_GROUPS, runCommand, type Command } from '../navigation/command.ts';
import { allCommands } from '../navigation/feature.ts';
import { useRecent } from '../open/recent.ts';
import { isUsable } from './usable-commands.ts';

const START_UP_MS = 700;

const idOf = ({ name, detail = '' }: Command) => `${name}\n${detail}`;

function titleCase(name: string): string {
  return name.replace(/ (?!(?:a|an|as|at|by|of|on|or|the|to|and|for|with)\b|in )[a-z]/g, (start) =>
    start.toUpperCase(),
  );
}

function itemFor(command: Command): MenuCommand {
  const { name, kind, detail, keys, isOn, submenu, shellAction } = command;
  return {
    id: idOf(command),
    // Two recent logs can have one title.
    label: kind === 'Recent' && detail ? detail : titleCase(name),
    keys: keys?.[0]?.replace('Mod', 'CmdOrCtrl').replace('Arrow', ''),
    isEnabled: isUsable(command),
    isOn,
    submenu: submenu && titleCase(submenu),
    action: shellAction,
  };
}

function outline(): MenuOutline[] {
  const commands = allCommands();
  const menus = new Map<string, MenuCommand[][]>();
  for (const group of MENU_GROUPS) {
    const label = group.split('/')[0]!;
    const items = commands.filter(({ menu }) => menu === group).map(itemFor);
    if (items.length > 0) menus.set(label, [...(menus.get(label) ?? []), items]);
  }
  return Array.from(menus, ([label, groups]) => ({ label, groups }));
}

export function keepMenus(shell: Shell): void {
  let sent = '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  const send = () => {
    timer = undefined;
    const menus = outline();
    // Replacing a menu closes it, so one that has not changed is left alone.
    if (JSON.stringify(menus) === sent) return;
    sent = JSON.stringify(menus);
    void shell.setMenus(menus);
  };
  const sendSoon = () => void (timer ??= setTimeout(send));
  // The bar takes its room at once. Building its items can wait until the first rows are out.
  void shell.setMenus(outline().map(({ label }) => ({ label, groups: [] })));
  timer = setTimeout(send, START_UP_MS);
  usePreferences.subscribe(sendSoon);
  useRecent.subscribe(sendSoon);
  useSession.subscribe(({ workspace }, before) => workspace?.id !== before.workspace?.id && sendSoon());
  shell.onMenu((id) => {
    const command = allCommands().find((each) => idOf(each) === id);
    if (command && isUsable(command)) runCommand(command);
  });
}
