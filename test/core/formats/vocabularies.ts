// What a small service says: a few short messages, over and over. `{n}` and `{ms}` are numbers.
import fc from 'fast-check';

const MESSAGES = [
  'connection {ms} checked out',
  'booked single for Zoë price={ms}',
  'confirmation {n} queued',
  'booking {n} failed',
  'user Ann logged in',
  'user Bob logged out',
  'processed {ms} items in batch {n}',
  'waited {ms} ms for a lock',
  'retry {n} of 100',
  'cache miss for key user:{ms}',
  'cache hit for key user:{ms}',
  'calling Stripe for invoice {n}',
  'sent mail to customer {ms}',
  'job nightly_report took {ms} ms',
  'task send-digest finished',
  'order_created id={n} total={ms}',
  're-queued message {n}',
  'loaded settings.toml from disk',
  'connecting to db.internal on port 5432',
  'request took {ms} ms',
  'heartbeat ok',
  'Starting worker {n}',
  'Fetched {ms} rows from Postgres',
  'Payment {n} accepted',
  'Could not reach Redis, retrying',
  'Saved file report_{n}.pdf',
  'Queue length: {ms}',
  'Epoch {n} loss 0.{ms}',
  'SMTP slow, retry {n}',
  'GET /health 200',
];

export const vocabularies = (count, seed) =>
  fc.sample(fc.shuffledSubarray(MESSAGES, { minLength: 2, maxLength: 6 }), {
    numRuns: count,
    seed,
    unbiased: true,
  });
