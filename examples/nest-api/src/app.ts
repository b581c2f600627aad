import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { InlaidPipe } from "inlaid/nest";
import { TasksController } from "./tasks.controller.js";
import { TasksService } from "./tasks.service.js";

@Module({ controllers: [TasksController], providers: [TasksService] })
class AppModule {}

export async function createApp() {
  const app = await NestFactory.create(AppModule, { logger: ["error", "warn"] });
  app.useGlobalPipes(new InlaidPipe({ whitelist: true, forbidNonWhitelisted: true }));
  const about = new DocumentBuilder().setTitle("Tasks").build();
  SwaggerModule.setup("api", app, SwaggerModule.createDocument(app, about));
  return app;
}
