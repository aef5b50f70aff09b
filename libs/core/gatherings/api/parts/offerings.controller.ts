import { Body, Controller, Delete, Param, Put } from '@nestjs/common';
import {
  Acting,
  Actor,
  Database,
  notFound,
  raise,
  recordInPath,
  Returns,
  ReturnsNothing,
  SignedIn,
  type Transaction,
} from '@chancery/platform';
import { GatheringActivity, Offering } from '../gathering';
import { datesToChange, revise } from '../series';
import { Offerings } from './offerings';
import { OfferingDetail, OfferingInput } from './part-shapes';
import { offeringsOf } from './read-parts';

@Controller('gatherings/:id/activities/:activity_id')
export class OfferingsController {
  constructor(
    private readonly db: Database,
    private readonly offerings: Offerings,
  ) {}

  @Put()
  @SignedIn()
  @Returns(OfferingDetail, 'Add an activity to a gathering, or say how it goes there')
  put(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Param('activity_id') activityId: string,
    @Body() { custom_description = null }: OfferingInput,
  ) {
    return this.db.command(actor, async (tx) => {
      const { gathering, activity, key } = await this.find(tx, id, activityId);
      await this.offerings.add(tx, gathering, [activity.id]);
      await tx.update(
        Offering,
        (await tx.find(Offering, key))!,
        { custom_description },
        { label: `${activity.name} at ${gathering.name}` },
      );
      await revise(tx, [gathering]);
      return (await offeringsOf(tx, gathering)).find((one) => one.id === activityId);
    });
  }

  @Delete()
  @SignedIn()
  @ReturnsNothing('Take an activity from a gathering')
  delete(@Acting() actor: Actor, @Param('id') id: string, @Param('activity_id') activityId: string) {
    return this.db.command(actor, async (tx) => {
      const { gathering, key } = await this.find(tx, id, activityId);
      await this.offerings.remove(tx, gathering, [(await tx.find(Offering, key)) ?? raise(notFound('Activity'))]);
      await revise(tx, [gathering]);
    });
  }

  private async find(tx: Transaction, id: string, activityId: string) {
    const [gathering] = await datesToChange(tx, id);
    const activity = await recordInPath(tx, GatheringActivity, activityId, 'Activity');
    return { gathering, activity, key: { gathering_id: gathering.id, gathering_activity_id: activity.id } };
  }
}
