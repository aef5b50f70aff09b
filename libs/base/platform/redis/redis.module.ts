import { BullModule } from '@nestjs/bull';
import type { DynamicModule } from '@nestjs/common';
import { BullJobQueue, queueOptions } from './bull-job-queue';
import { requireRedisDatabase } from './connect-redis';
import { OutboxProcessor } from './outbox-processor';
import { RedisThrottleStore } from './redis-throttle-store';

class RedisModule {}

/** What REDIS_URL adds: Bull behind the outbox, and limits that all servers share. */
export async function redisModule(url: string): Promise<DynamicModule> {
  await requireRedisDatabase(url);
  return {
    module: RedisModule,
    imports: [BullModule.registerQueue(queueOptions(url))],
    providers: [BullJobQueue, OutboxProcessor, RedisThrottleStore],
  };
}
