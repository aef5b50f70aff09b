import { BullModule } from '@nestjs/bull';
import type { DynamicModule } from '@nestjs/common';
import { BullJobQueue, queueOptions } from './bull-job-queue';
import { RedisThrottleStore } from './redis-throttle-store';

class RedisModule {}

/** What REDIS_URL adds: Bull behind the outbox, and limits that all servers share. */
export const redisModule = (url: string): DynamicModule => ({
  module: RedisModule,
  imports: [BullModule.registerQueue(queueOptions(url))],
  providers: [BullJobQueue, RedisThrottleStore],
});
