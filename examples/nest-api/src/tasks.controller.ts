import { Body, Controller, Get, Param, ParseIntPipe, Patch, Post, Query } from "@nestjs/common";
import { NewTask, TaskChanges, TaskQuery } from "./task.dto.js";
import { TasksService } from "./tasks.service.js";

@Controller("tasks")
export class TasksController {
  constructor(private readonly tasks: TasksService) {}

  @Post()
  add(@Body() task: NewTask) {
    return this.tasks.add(task);
  }

  @Patch(":id")
  change(@Param("id", ParseIntPipe) id: number, @Body() changes: TaskChanges) {
    return this.tasks.change(id, changes);
  }

  @Get()
  find(@Query() query: TaskQuery) {
    return this.tasks.find(query);
  }
}
