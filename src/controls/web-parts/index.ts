export { GenericWebPart } from './generic-web-part.ts';
export { WebPart } from './web-part.ts';
export { WebPartCancelEventArgs, WebPartEventArgs, WebPartMovingEventArgs } from './web-part-events.ts';
export { WebPartManager } from './web-part-manager.ts';
export { WebPartZone } from './web-part-zone.ts';
