import { type MessagePort, parentPort } from 'node:worker_threads';
import { answerOn } from '../advice/answering';

answerOn(parentPort as MessagePort);
