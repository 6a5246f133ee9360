import type { Order } from "./model.js";
import OrderPage from "./views/OrderPage.jinja2";

const order: Order = {
  number: 42,
  customer: { name: "Ada & Co." },
  lines: [
    { part: "Wren A1 board", count: 2, cents: 4950 },
    { part: "Debug probe", count: 1, cents: 1200 },
  ],
};

document.body.innerHTML = OrderPage({ shop: "Acme Parts", order });
