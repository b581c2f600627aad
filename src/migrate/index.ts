// `inlaid migrate`: the passes, in order. Nothing here writes to the disk.
import { familiesOf, requestClasses, whyLeft, type Family } from "./families.ts";
import type { Dto, Field } from "./model.ts";
import { Project } from "./project/project.ts";
import { isWithin, treeAt } from "./project/tree.ts";
import { Classes } from "./read/classes.ts";
import { readInstances } from "./read/instances.ts";
import { readNesting } from "./read/nesting.ts";
import { Pipes } from "./read/pipes.ts";
import { readRoutes } from "./read/routes.ts";
import { readUses } from "./read/uses.ts";
import { setUp } from "./setup.ts";
import { translateFamily, type Means, type Translation } from "./translate/classes.ts";
import type { Note } from "./translate/notes.ts";
import { tryOut, type Finding } from "./trial.ts";
import { writeSources } from "./write/files.ts";
import { Needs } from "./write/needs.ts";
import { Printer } from "./write/printer.ts";

export interface Migration {
  root: string;
  /** The new text of each file that changes, by its absolute path. */
  texts: Map<string, string>;
  moved: (Named & { notes: { note: Note; field?: string }[] })[];
  left: (Named & { reason: string })[];
  unreadable: { file: string; problem: string }[];
  /** The plugin's own, about the new code. */
  warnings: (Named & { message: string })[];
  /** What is left to do by hand. */
  steps: string[];
}

interface Named {
  name: string;
  file: string;
  line: number;
  /** A route takes it, or a class that extends or nests it. */
  isRequest: boolean;
}

export type Progress = (task: string, done: number, all: number) => void;

/** Reads all of `root`, and moves the classes that lie in `paths`. */
export function migrate(root: string, paths: readonly string[], progress: Progress = () => {}): Migration {
  const project = new Project(treeAt(root));
  const { sources } = project.tree;
  for (const [index, path] of sources.entries()) {
    progress("Reading", index, sources.length);
    project.load(path);
  }
  const classes = new Classes();
  const pipes = new Pipes();
  for (const scope of project.sources.values()) classes.find(scope);
  for (const [index, dto] of [...classes.all.values()].entries()) {
    progress("Following imports", index, classes.all.size);
    classes.read(dto);
    readNesting(dto, classes);
  }
  for (const scope of project.sources.values()) pipes.find(scope);
  readRoutes(classes, pipes);
  const families = familiesOf(classes, pipes);
  const members = new Set(families.flatMap((family) => family.members));
  const users = readUses(project, classes, members);
  for (const scope of project.sources.values()) readInstances(scope, classes);
  const isChosen = ({ scope }: Dto): boolean => paths.some((path) => isWithin(scope.file.path!, path));
  for (const dto of members) if (!isChosen(dto)) dto.reasons.push("it lies outside the given paths");

  const { moved, left, texts, findings } = moveWhatBuilds(project, classes, pipes, families, progress);
  const setup = setUp(project, {
    moved: [...new Set([...moved.keys()].map(({ scope }) => scope.file.path!))],
    changed: [...texts.keys()],
    users: [...users],
  });
  if (moved.size > 0 && pipes.isEmpty)
    setup.steps.unshift(
      "No ValidationPipe was found, so Nest's default options were assumed. Use InlaidPipe or `parse` wherever these classes were validated.",
    );

  const requests = requestClasses(families);
  const named = (dto: Dto): Named => ({
    name: dto.name,
    file: project.nameOf(dto.scope.file),
    line: (dto.node.id ?? dto.node).loc!.start.line,
    isRequest: requests.has(dto),
  });
  const inOrder = [...classes.all.values()];
  return {
    root,
    texts: new Map([...texts, ...setup.texts]),
    moved: inOrder
      .filter((dto) => moved.has(dto))
      .map((dto) => ({ ...named(dto), notes: notesOf(moved.get(dto)!) })),
    left: inOrder
      .filter((dto) => left.has(dto) && isChosen(dto) && !classes.isMoved(dto))
      .map((dto) => ({ ...named(dto), reason: left.get(dto)! })),
    unreadable: project.unreadable.map((one) => ({ file: project.nameOf(one), problem: one.problem })),
    warnings: findings.map(({ dto, message }) => ({ ...named(dto), message })),
    steps: setup.steps,
  };
}

/** A field that the plugin refuses gets a second, cautious translation. If that fails too, its family stays. */
function moveWhatBuilds(
  project: Project,
  classes: Classes,
  pipes: Pipes,
  families: readonly Family[],
  progress: Progress,
): { moved: Map<Dto, Translation>; left: Map<Dto, string>; texts: Map<string, string>; findings: Finding[] } {
  const needs = new Needs();
  const cautious = new Set<Field>();
  const means: Means = { classes, cautious, printerFor: ({ scope }) => new Printer(scope, needs) };
  for (;;) {
    const open = families.filter(({ members }) => members.every(({ reasons }) => reasons.length === 0));
    const translations = open.flatMap((family) => [...translateFamily(family, means)]);
    const left = whyLeft(families, classes);
    const moved = new Map(translations.filter(([dto]) => !left.has(dto)));
    const texts = writeSources(project, moved, pipes.stock, needs);
    const findings = tryOut(project, texts, moved.keys(), (done, all) => progress("Building", done, all));
    const errors = findings.filter(({ isError }) => isError);
    if (errors.length === 0) return { moved, left, texts, findings };
    const untried = errors.flatMap(({ field }) => (field && !cautious.has(field) ? field : []));
    for (const field of untried) cautious.add(field);
    for (const { dto, message } of untried.length > 0 ? [] : errors)
      dto.reasons.push(`it would not build: ${message.replace(/\.$/, "")}`);
  }
}

function notesOf({ notes, fields }: Translation): Migration["moved"][number]["notes"] {
  return [
    ...notes.map((note) => ({ note })),
    ...fields.flatMap(({ field, notes: own }) => own.map((note) => ({ note, field: field.name }))),
  ];
}
