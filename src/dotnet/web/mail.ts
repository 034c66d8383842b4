// System.Net.Mail, where Postback's own mail is stricter or simpler.
import { Attachment, type MailAddressCollection, MailMessage } from '../../mail/api.ts';
import { BinaryReader, FormatException, NotSupportedException, type Stream } from '../system/index.ts';
import { located } from '../system/io/disk.ts';

export type SmtpDeliveryMethod = 'Network' | 'SpecifiedPickupDirectory' | 'PickupDirectoryFromIis';
export type DeliveryNotificationOptions = 'None' | 'OnFailure';

export const Mail = {
  /** .NET takes a list, with commas. */
  addAll(recipients: MailAddressCollection, list: string): void {
    const addresses =
      String(list)
        .match(/(?:"[^"]*"|[^,])+/g)
        ?.filter((each) => each.trim()) ?? [];
    if (addresses.length === 0) throw new FormatException('There is no e-mail address here.');
    for (const address of addresses) recipients.add(address);
  },

  message(from: string, to: string, subject?: string, body?: string): MailMessage {
    const message = new MailMessage(from, undefined, subject, body);
    Mail.addAll(message.to, to);
    return message;
  },

  attachFile: (path: string, contentType?: string): Attachment => new Attachment(located(path), undefined, contentType),

  attachStream: (stream: Stream, name: string, contentType?: string): Attachment =>
    new Attachment(new BinaryReader(stream).readBytes(stream.length - stream.position), name, contentType),

  deliverBy(method: SmtpDeliveryMethod): void {
    if (method !== 'Network') throw new NotSupportedException('Set mail.pickupDirectory in the configuration.');
  },
};
