import { partialEnum } from 'partial-enum/macro';
import { Money } from './money.js';

export const Order: Order.Factory = partialEnum`
  #[derive(Serialize, Deserialize, JsonSchema)]
  #[serde(tag = "pay", rename_all = "snake_case", deny_unknown_fields)]
  enum Order {
    Now { total: ${Money} },
    Later { total: ${Money}, due: Date },
  }
`;

export const Invoice: Invoice.Factory = partialEnum`
  #[derive(Serialize, Deserialize, JsonSchema)]
  #[serde(tag = "status", rename_all = "snake_case")]
  enum Invoice {
    Open { id: string, total: ${Money}, due: Date },
    Paid { id: string, at: Date },
  }
`;

export const Webhook: Webhook.Factory = partialEnum`
  /// What the payment provider sends. It chose this format.
  #[derive(Deserialize, JsonSchema)]
  #[serde(tag = "type")]
  enum Webhook {
    /// The money has arrived.
    #[serde(rename = "invoice.paid")] Paid { invoice: string, total: ${Money}, at: Date },
    /// Any event that the shop has no use for.
    #[serde(other)] Ignored,
  }
`;

export const ShopError: ShopError.Factory = partialEnum`
  #[derive(Serialize, Deserialize, JsonSchema)]
  #[serde(tag = "error", rename_all = "snake_case")]
  enum ShopError {
    #[error("a request was refused")] Invalid { problems: string[] },
    #[error("there is no invoice {id}")] NotFound { id: string },
    #[error("the due date has passed")] Overdue { now: Date },
    #[error("the invoice is for {expected.cents} cents")] WrongAmount { expected: ${Money} },
  }
`;

export const IssueError: IssueError.Factory = partialEnum`${ShopError} only Invalid, Overdue`;
export const FindError: FindError.Factory = partialEnum`${ShopError} only NotFound`;
export const WebhookError: WebhookError.Factory = partialEnum`${ShopError} without Overdue`;
