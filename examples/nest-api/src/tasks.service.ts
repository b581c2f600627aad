import { Injectable, NotFoundException } from "@nestjs/common";
import type { NewTask, TaskChanges, TaskQuery } from "./task.dto.js";

type Task = NewTask & { id: number };

@Injectable()
export class TasksService {
  private readonly tasks: Task[] = [];

  add(given: NewTask): Task {
    const task = { ...given, id: this.tasks.length + 1 };
    this.tasks.push(task);
    return task;
  }

  change(id: number, changes: TaskChanges): Task {
    const task = this.tasks[id - 1];
    if (!task) throw new NotFoundException();
    // A field that the request left out is no key of `changes`, so nothing is erased.
    return Object.assign(task, changes);
  }

  find({ priority, limit }: TaskQuery): Task[] {
    return this.tasks.filter((task) => !priority || task.priority === priority).slice(0, limit);
  }
}
