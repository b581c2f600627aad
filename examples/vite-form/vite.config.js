import inlaid from "inlaid/vite";

export default { plugins: [inlaid()] };
